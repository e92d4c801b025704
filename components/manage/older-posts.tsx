import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import type { Blog } from "@/db/schema";
import type { Translator } from "@/lib/base/messages/translator";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

function progressOf({ olderPosts, olderPostsDueAt }: Blog, t: Translator): string | null {
  if (!olderPosts) return null;
  const count = olderPosts.added;
  if (olderPostsDueAt) return t("manage.olderPostsComing", { count });
  if (olderPosts.nextUrl) return t("manage.olderPostsStopped", { count });
  return count > 0 ? t("manage.olderPostsBrought", { count }) : t("manage.noOlderPosts");
}

export function OlderPosts({ blog, action, reasons }: Managing): ReactNode {
  const t = useTranslator();
  const { olderPosts, olderPostsDueAt } = blog;
  return (
    <Section id="older-posts" title={t("manage.olderPosts")} lead={t("manage.olderPostsLead")}>
      {olderPosts && (
        <div role="status" className="text-base">
          <p>{progressOf(blog, t)}</p>
          {olderPosts.note && <p className="quiet mb-4">{t.say(olderPosts.note)}</p>}
        </div>
      )}
      {!olderPostsDueAt && olderPosts?.nextUrl !== null && (
        <Form action={action} hidden={{ id: blog.id }} className="space-y-4">
          {reasons && <ReasonField reasons={reasons} label={t("manage.reasonForOlderPosts")} />}
          <Button>{olderPosts ? t("manage.goOnFetching") : t("manage.fetchOlderPosts")}</Button>
        </Form>
      )}
    </Section>
  );
}
