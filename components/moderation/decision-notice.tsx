import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { TextArea } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Notice } from "@/components/notice";
import type { MessageKey } from "@/lib/base/messages/keys";
import type { ListedDecision } from "@/lib/moderation/undo";
import type { FormAction } from "@/lib/web/form-state";
import type { DecisionOutcome } from "@/lib/web/request/decision-outcome";
import { useTranslator } from "@/lib/web/request/translator";
import { LogSentence } from "./log-sentence";

const DONE: Record<string, MessageKey> = {
  approve: "moderation.done.approve",
  "approve-address": "moderation.done.approve",
  "approve-claim": "moderation.done.approve-claim",
  reject: "moderation.done.reject",
  "ask-changes": "moderation.done.ask-changes",
  release: "moderation.done.release",
  discard: "moderation.done.discard",
  trust: "moderation.done.trust",
  "hide-post": "moderation.done.hide-post",
  "show-post": "moderation.done.show-post",
  "dismiss-report": "moderation.done.dismiss-report",
  "keep-look": "moderation.done.keep-look",
  "revert-look": "moderation.done.revert-look",
  pause: "moderation.done.pause",
  retire: "moderation.done.retire",
  resume: "moderation.done.resume",
  suspend: "moderation.done.suspend",
  unsuspend: "moderation.done.unsuspend",
  "suspend-account": "moderation.done.suspend-account",
  "unsuspend-account": "moderation.done.unsuspend",
};

export function DecisionSentence({ decision }: { decision: ListedDecision }): ReactNode {
  const t = useTranslator();
  return (
    <>
      <LogSentence sentence={decision.sentence} actor={t.say(decision.actor)} subject={t.say(decision.subject)} />
      {decision.headline && <bdi className="block italic">{t.say(decision.headline)}</bdi>}
    </>
  );
}

interface Props extends DecisionOutcome {
  undo: FormAction;
  timeZone: string;
}

function Done({ done, undo }: Props): ReactNode {
  const t = useTranslator();
  const standing = done.filter(({ undone }) => !undone);
  const told = standing.length > 0 ? standing : done;
  return (
    <Notice tone="good">
      <Form key={told[0]?.id} action={undo} className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <p className="min-w-0 flex-1">
          {standing[0] ? t(DONE[standing[0].action] ?? "moderation.doneOther") : t("moderation.decisionUndone")}
          <span className="block text-sm">
            {t.lists.format(told.map(({ headline, subject }) => t.say(headline ?? subject)))}
          </span>
        </p>
        {standing.map(({ id }) => (
          <input key={id} type="hidden" name="decisions" value={id} />
        ))}
        {standing.length > 0 && (
          <Button small data-key="u">
            {t("moderation.undo")}
          </Button>
        )}
      </Form>
    </Notice>
  );
}

function Late({ first, changed, typed, timeZone }: Props): ReactNode {
  const t = useTranslator();
  return (
    <Notice tone="warn">
      <div className="space-y-2">
        {first.length > 0 && <p>{t("moderation.someoneWasFirst")}</p>}
        {first.map((decision) => (
          <p key={decision.id} className="border-s-3 border-warn/40 ps-3">
            <span className="block text-sm">{t.date(decision.at, "moment", timeZone)}</span>
            <DecisionSentence decision={decision} />
            {decision.reason && (
              <span className="block">{t("moderation.reasonGiven", { reason: decision.reason })}</span>
            )}
          </p>
        ))}
        {changed && <p>{t("moderation.changedOrWithdrawn")}</p>}
        {typed && (
          <TextArea
            key={typed}
            name="typed"
            label={t("moderation.whatYouTyped")}
            defaultValue={typed}
            rows={2}
            readOnly
          />
        )}
      </div>
    </Notice>
  );
}

/** What came of a decision: an offer to undo it, or who was quicker. */
export function DecisionNotice(props: Props): ReactNode {
  return (
    <>
      {props.done.length > 0 && <Done {...props} />}
      {(props.first.length > 0 || props.changed) && <Late {...props} />}
    </>
  );
}
