"use server";

import { parseInput } from "@/lib/base/fields";
import { heldDecisionSchema, settleHeldPosts } from "@/lib/membership/held-posts";
import { forEachTicked } from "@/lib/moderation/bulk";
import { bulkDecisionSchema, correctionsSchema, decide, decisionSchema } from "@/lib/moderation/decisions";
import { lookDecisionSchema, settleNewLook } from "@/lib/moderation/new-looks";
import { bulkReportDecisionSchema, reportDecisionSchema, settleReports } from "@/lib/moderation/reports";
import { undo, undoSchema } from "@/lib/moderation/undo";
import { showOutcome } from "@/lib/web/request/decision-outcome";
import { formAction } from "@/lib/web/request/form-action";

// A submission's form has the corrections as fields of its own.
export const decideOne = formAction(decisionSchema.loose(), (actor, { id, verdict, reason, ...fields }) => {
  const corrections = verdict === "approved" && "name" in fields ? parseInput(correctionsSchema, fields) : undefined;
  return showOutcome(decide(actor, { id, verdict, reason, corrections }), reason);
});

export const decideTicked = formAction(bulkDecisionSchema, (actor, { ticked, ...decision }) =>
  showOutcome(
    forEachTicked(ticked, (id) => decide(actor, { id, ...decision })),
    decision.reason,
  ),
);

export const settleHeld = formAction(heldDecisionSchema, (actor, decision) =>
  showOutcome(settleHeldPosts(actor, decision), decision.reason),
);

export const settleReport = formAction(reportDecisionSchema, (actor, decision) =>
  showOutcome(settleReports(actor, decision), decision.reason),
);

export const settleTickedReports = formAction(bulkReportDecisionSchema, (actor, { ticked, ...decision }) =>
  showOutcome(
    forEachTicked(ticked, (id) => settleReports(actor, { id, ...decision })),
    decision.reason,
  ),
);

export const settleLook = formAction(lookDecisionSchema, (actor, decision) =>
  showOutcome(settleNewLook(actor, decision), decision.reason),
);

export const undoDecisions = formAction(undoSchema, (actor, { decisions, reason }) =>
  showOutcome(
    forEachTicked(decisions, (id) => undo(actor, id, reason).then(() => id)),
    reason,
  ),
);
