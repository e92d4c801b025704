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
  /** The requests. */
  children: ReactNode;
}

/** Its controls are named apart from each request's own Reason, Approve and Reject. */
export function BulkDecision({ action, reasons, children }: Props): ReactNode {
  return (
    <BulkForm action={action} title="Decide several at once" items={children}>
      <div className="grid gap-3 sm:grid-cols-[1fr_2fr]">
        <Select name="verdict" label="Decision" options={DECISIONS} />
        <ReasonField reasons={reasons} label="Message for all that are ticked" />
      </div>
      <Button>Decide ticked</Button>
    </BulkForm>
  );
}
