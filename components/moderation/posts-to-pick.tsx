import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Section } from "@/components/page";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";

interface Props {
  waiting: { id: number; blogId: number; headline: string; url: string | null; detail: string }[];
  action: FormAction;
  seenAt: string;
}

/** The waiting posts of hand-picked blogs. */
export function PostsToPick({ waiting, action, seenAt }: Props): ReactNode {
  const t = useTranslator();
  if (waiting.length === 0) return null;
  return (
    <Section id="picking" title={t("moderation.waitingToBePicked")} lead={t("moderation.waitingToBePickedLead")}>
      <ul className="rows">
        {waiting.map(({ id, blogId, headline, url, detail }) => (
          <li key={id} className="py-2.5">
            <article className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
              <p className="min-w-0 flex-1 basis-48">
                {url ? (
                  <a href={url} className="plain-link">
                    {headline}
                  </a>
                ) : (
                  headline
                )}
                <span className="block text-sm text-quiet">{detail}</span>
              </p>
              <Form action={action} hidden={{ id: blogId, posts: id, throughId: id, seenAt }} className="button-row">
                <Button
                  small
                  name="verdict"
                  value="release"
                  aria-label={t("moderation.letInNamed", { headline })}
                  data-key="a"
                >
                  {t("moderation.letIn")}
                </Button>
                <Button small name="verdict" value="discard" aria-label={t("moderation.leaveOutNamed", { headline })}>
                  {t("moderation.leaveOut")}
                </Button>
              </Form>
            </article>
          </li>
        ))}
      </ul>
    </Section>
  );
}
