import type { ReactNode } from "react";
import { Button } from "@/components/forms/button";
import { Select } from "@/components/forms/fields";
import type { FormAction } from "@/lib/web/form-state";
import { useTranslator } from "@/lib/web/request/translator";
import { BulkForm } from "./bulk-form";
import { ReasonField, type SavedReasons } from "./reason-field";

interface Props {
  action: FormAction;
  reasons: SavedReasons;
  offered: boolean;
  /** The items. */
  children: ReactNode;
}

/** Its controls are named apart from each request's own Reason, Approve and Reject. */
export function BulkDecision({ action, reasons, offered, children }: Props): ReactNode {
  const t = useTranslator();
  const decisions = [
    { value: "approved", label: t("moderation.approve") },
    { value: "changes", label: t("moderation.askForChanges") },
    { value: "rejected", label: t("moderation.reject") },
  ];
  return (
    <BulkForm action={action} title={t("moderation.decideSeveral")} items={children} offered={offered}>
      <div className="grid gap-3 sm:grid-cols-[1fr_2fr]">
        <Select name="verdict" label={t("moderation.decision")} options={decisions} />
        <ReasonField reasons={reasons} label={t("moderation.messageForTicked")} />
      </div>
      <Button>{t("moderation.decideTicked")}</Button>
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
  const t = useTranslator();
  return (
    <BulkForm action={action} title={t("moderation.settleSeveral")} items={children} offered={offered}>
      <input type="hidden" name="seenAt" value={seenAt} />
      <ReasonField
        reasons={reasons}
        label={t("moderation.whyTickedShouldGo")}
        hint={t("moderation.neededToHideThem")}
      />
      <div className="button-row">
        <Button look="danger" name="verdict" value="hide">
          {t("moderation.hideTicked")}
        </Button>
        <Button name="verdict" value="dismiss">
          {t("moderation.dismissTicked")}
        </Button>
      </div>
    </BulkForm>
  );
}
