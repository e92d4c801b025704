import type { ReactNode } from "react";
import { Face } from "@/components/face";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { managePath } from "@/lib/base/paths";
import type { NewLook } from "@/lib/moderation/inbox";
import { useTranslator } from "@/lib/web/request/translator";
import type { Card } from "./card";
import { NoteList } from "./notes";
import { ReasonField } from "./reason-field";

export function LookCard({
  look: { blog, former },
  action,
  reasons,
  seenAt,
  ...notes
}: Card & { look: NewLook }): ReactNode {
  const t = useTranslator();
  const looks = [
    ["before", { ...former, id: blog.id }],
    ["now", blog],
  ] as const;
  return (
    <article className="card space-y-4">
      <div className="flex items-start gap-3">
        <h3 className="min-w-0 flex-1 text-lg leading-snug font-semibold">
          <a href={managePath(blog)}>{blog.name}</a>
        </h3>
        <span className="mt-0.5 shrink-0 text-sm text-quiet">{t.fromNow(former.changedAt)}</span>
      </div>
      <div className="grid gap-3 sm:grid-cols-2">
        {looks.map(([when, look]) => (
          <p key={when} className="flex min-w-0 items-center gap-3 text-base">
            <Face blog={look} />
            <span className="min-w-0">
              <span className="block text-sm text-quiet">{t(`moderation.look.${when}`)}</span> {look.name}
            </span>
          </p>
        ))}
      </div>
      <NoteList blogId={blog.id} {...notes} />
      <Form action={action} hidden={{ id: blog.id, seenAt }} className="space-y-3">
        <ReasonField reasons={reasons} label={t("moderation.whyRevert")} hint={t("moderation.optionalAndTold")} />
        <div className="button-row">
          <Button name="verdict" value="keep" data-key="a">
            {t("moderation.keep")}
          </Button>
          <Button look="danger" name="verdict" value="revert">
            {t("moderation.revert")}
          </Button>
        </div>
      </Form>
    </article>
  );
}
