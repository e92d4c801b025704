import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { ReasonField } from "@/components/moderation/reason-field";
import { Section } from "@/components/page";
import type { Blog } from "@/db/schema";
import { counted } from "@/lib/base/text/count";
import { useTranslator } from "@/lib/web/request/translator";
import type { Managing } from "./managing";

function progressOf({ olderPosts, olderPostsDueAt }: Blog): string | null {
  if (!olderPosts) return null;
  const posts = counted(olderPosts.added, "older post");
  if (olderPostsDueAt) return `The pages are being fetched, and have brought ${posts} so far. You can leave this page.`;
  if (olderPosts.nextUrl) return `Fetching stopped after ${posts}.`;
  return olderPosts.added > 0 ? `The feed’s pages brought ${posts}.` : "The feed offers no older posts.";
}

export function OlderPosts({ blog, action, reasons }: Managing): ReactNode {
  const t = useTranslator();
  const { olderPosts, olderPostsDueAt } = blog;
  return (
    <Section
      id="older-posts"
      title="Older posts"
      lead="If the feed has pages of older posts, the planet can fetch them once. They take their own dates, and nobody is told of them."
    >
      {olderPosts && (
        <div role="status" className="text-base">
          <p>{progressOf(blog)}</p>
          {olderPosts.note && <p className="quiet mb-4">{t.say(olderPosts.note)}</p>}
        </div>
      )}
      {!olderPostsDueAt && olderPosts?.nextUrl !== null && (
        <Form action={action} hidden={{ id: blog.id }} className="space-y-4">
          {reasons && <ReasonField reasons={reasons} label="Reason for fetching older posts" />}
          <Button>{olderPosts ? "Go on fetching" : "Fetch older posts"}</Button>
        </Form>
      )}
    </Section>
  );
}
