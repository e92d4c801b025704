import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Select } from "@/components/forms/fields";
import type { FormAction } from "@/lib/web/form-state";
import { BulkForm } from "./bulk-form";
import { ReasonField, type SavedReasons } from "./reason-field";

const DECISIONS = [
  { value: "approved", label: "Approve" },
  { value: "changes", label: "Ask for changes" },
  { value: "rejected", label: "Reject" },
];

interface Props {
  action: FormAction;
  reasons: SavedReasons;
  offered: boolean;
  /** The items. */
  children: ReactNode;
}

/** Its controls are named apart from each request's own Reason, Approve and Reject. */
export function BulkDecision({ action, reasons, offered, children }: Props): ReactNode {
  return (
    <BulkForm action={action} title="Decide several at once" items={children} offered={offered}>
      <div className="grid gap-3 sm:grid-cols-[1fr_2fr]">
        <Select name="verdict" label="Decision" options={DECISIONS} />
        <ReasonField reasons={reasons} label="Message for all that are ticked" />
      </div>
      <Button>Decide ticked</Button>
    </BulkForm>
  );
}

export function BulkReportDecision({
  action,
  reasons,
  offered,
  seenAt,
  children,
}: Props & { seenAt: string }): ReactNode {
  return (
    <BulkForm action={action} title="Settle several reports at once" items={children} offered={offered}>
      <input type="hidden" name="seenAt" value={seenAt} />
      <ReasonField reasons={reasons} label="Why the ticked posts should go" hint="Needed only to hide them." />
      <div className="button-row">
        <Button look="danger" name="verdict" value="hide">
          Hide ticked
        </Button>
        <Button name="verdict" value="dismiss">
          Dismiss ticked
        </Button>
      </div>
    </BulkForm>
  );
}
