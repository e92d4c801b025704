import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Notice } from "@/components/notice";
import { managePath } from "@/lib/base/paths";
import { counted } from "@/lib/base/text/count";
import { headlineOf } from "@/lib/base/text/headline";
import type { HeldBatch } from "@/lib/moderation/inbox";
import { useTranslator } from "@/lib/web/request/translator";
import type { Card } from "./card";
import { NoteList } from "./notes";
import { ReasonField } from "./reason-field";

export function HeldCard({ batch, action, reasons, seenAt, ...notes }: Card & { batch: HeldBatch }): ReactNode {
  const t = useTranslator();
  return (
    <article className="card space-y-4">
      <h3 className="text-lg leading-snug font-semibold">
        {counted(batch.count, "post")} from <a href={managePath(batch)}>{batch.name}</a>
      </h3>
      {batch.flagReason ? (
        <Notice tone="warn">
          This may be a takeover. {t.say(batch.flagReason)} Releasing also tells the planet to trust the feed again.
        </Notice>
      ) : (
        <p className="quiet">They came all at once, without recent dates of their own.</p>
      )}
      <ul className="rows">
        {batch.samples.map((post) => (
          <li key={post.id} className="py-2">
            <p className="font-medium">
              {post.url ? (
                <a href={post.url} className="plain-link">
                  {headlineOf(post)}
                </a>
              ) : (
                headlineOf(post)
              )}
            </p>
            {post.title && <p className="quiet line-clamp-2">{post.teaser}</p>}
          </li>
        ))}
      </ul>
      <NoteList blogId={batch.id} {...notes} />
      <Form action={action} hidden={{ id: batch.id, throughId: batch.throughId, seenAt }} className="space-y-3">
        <ReasonField reasons={reasons} hint="Optional. The owner is told, and the public log shows it." />
        <div className="button-row">
          <Button look={batch.flagReason ? "plain" : "primary"} name="verdict" value="release" data-key="a">
            Release all
          </Button>
          <Button look="danger" name="verdict" value="discard">
            Discard all
          </Button>
          <a href={`${managePath(batch)}#held`} className="ml-1 text-base">
            Choose among them
          </a>
        </div>
      </Form>
    </article>
  );
}
