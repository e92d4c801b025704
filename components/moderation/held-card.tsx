import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { Notice } from "@/components/notice";
import { phrase, sentences } from "@/lib/base/messages/wording";
import { managePath } from "@/lib/base/paths";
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
        <Message
          id="moderation.postsFrom"
          values={{ count: batch.count, name: batch.name }}
          links={{ blog: managePath(batch) }}
        />
      </h3>
      {batch.flagReason ? (
        <Notice tone="warn">
          {t.say(sentences(phrase("moderation.mayBeTakeover"), batch.flagReason, phrase("moderation.releasingTrusts")))}
        </Notice>
      ) : (
        <p className="quiet">{t("moderation.cameAtOnce")}</p>
      )}
      <ul className="rows">
        {batch.samples.map((post) => (
          <li key={post.id} className="py-2">
            <p className="font-medium">
              {post.url ? (
                <a href={post.url} className="plain-link">
                  {headlineOf(post, t)}
                </a>
              ) : (
                headlineOf(post, t)
              )}
            </p>
            {post.title && <p className="quiet line-clamp-2">{post.teaser}</p>}
          </li>
        ))}
      </ul>
      <NoteList blogId={batch.id} {...notes} />
      <Form action={action} hidden={{ id: batch.id, throughId: batch.throughId, seenAt }} className="space-y-3">
        <ReasonField reasons={reasons} hint={t("moderation.optionalToldAndLogged")} />
        <div className="button-row">
          <Button look={batch.flagReason ? "plain" : "primary"} name="verdict" value="release" data-key="a">
            {t("moderation.releaseAll")}
          </Button>
          <Button look="danger" name="verdict" value="discard">
            {t("moderation.discardAll")}
          </Button>
          <a href={`${managePath(batch)}#held`} className="ms-1 text-base">
            {t("moderation.chooseAmong")}
          </a>
        </div>
      </Form>
    </article>
  );
}
