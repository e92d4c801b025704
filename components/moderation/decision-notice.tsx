import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { TextArea } from "@/components/forms/fields";
import { Form } from "@/components/forms/form";
import { Notice } from "@/components/notice";
import { formatDate } from "@/lib/base/text/dates";
import type { ListedDecision } from "@/lib/moderation/undo";
import type { FormAction } from "@/lib/web/form-state";
import type { DecisionOutcome } from "@/lib/web/request/decision-outcome";
import { LogSentence } from "./log-sentence";

const DONE: Record<string, string> = {
  approve: "Approved. Any new posts will appear in a moment.",
  "approve-address": "Approved. Any new posts will appear in a moment.",
  "approve-claim": "Approved. The blog has its new owner.",
  reject: "Rejected. The submitter can see your reason.",
  "ask-changes": "The submitter has been asked for changes.",
  release: "The posts are released.",
  discard: "The posts are discarded.",
  trust: "The feed is trusted again.",
  "hide-post": "The post is hidden.",
  "show-post": "The post is back.",
  "dismiss-report": "The report is dismissed.",
  "keep-look": "The new name and face stay.",
  "revert-look": "The former name and face are back.",
  pause: "Paused.",
  retire: "Retired.",
  resume: "Resumed.",
  suspend: "Suspended.",
  unsuspend: "The suspension is lifted.",
  "suspend-account": "The account is suspended and signed out. Its blogs are not affected.",
  "unsuspend-account": "The suspension is lifted.",
};

export function DecisionSentence({ decision }: { decision: ListedDecision }): ReactNode {
  return (
    <>
      <LogSentence {...decision} />
      {decision.headline && <bdi className="block italic">{decision.headline}</bdi>}
    </>
  );
}

interface Props extends DecisionOutcome {
  undo: FormAction;
  timeZone: string;
}

function Done({ done, undo }: Props): ReactNode {
  const standing = done.filter(({ undone }) => !undone);
  const told = standing.length > 0 ? standing : done;
  return (
    <Notice tone="good">
      <Form key={told[0]?.id} action={undo} className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <p className="min-w-0 flex-1">
          {standing[0] ? (DONE[standing[0].action] ?? "Done.") : "The decision is undone."}
          <span className="block text-sm">{told.map(({ headline, subject }) => headline ?? subject).join(", ")}</span>
        </p>
        {standing.map(({ id }) => (
          <input key={id} type="hidden" name="decisions" value={id} />
        ))}
        {standing.length > 0 && (
          <Button small data-key="u">
            Undo
          </Button>
        )}
      </Form>
    </Notice>
  );
}

function Late({ first, changed, typed, timeZone }: Props): ReactNode {
  return (
    <Notice tone="warn">
      <div className="space-y-2">
        {first.length > 0 && <p>Someone else had decided already. Their decision stands.</p>}
        {first.map((decision) => (
          <p key={decision.id} className="border-s-3 border-warn/40 ps-3">
            <span className="block text-sm">{formatDate(decision.at, "moment", timeZone)}</span>
            <DecisionSentence decision={decision} />
            {decision.reason && <span className="block">Reason: {decision.reason}</span>}
          </p>
        ))}
        {changed && (
          <p>That changed or was withdrawn while you were looking, so nothing was decided on it. Look again.</p>
        )}
        {typed && (
          <TextArea key={typed} name="typed" label="What you had typed" defaultValue={typed} rows={2} readOnly />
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
