import type { ReactNode } from "react";
import { DecisionNotice } from "@/components/moderation/decision-notice";
import { readOutcome } from "@/lib/web/request/decision-outcome";
import type { Query } from "@/lib/web/request/params";
import { currentViewer } from "@/lib/web/request/viewer";
import { undoDecisions } from "./actions";

/** Goes at the top of each page whose actions end in `showOutcome`. */
export async function OutcomeOfDecision({ query }: { query: Query }): Promise<ReactNode> {
  const [outcome, { timeZone }] = await Promise.all([readOutcome(query), currentViewer()]);
  return <DecisionNotice {...outcome} undo={undoDecisions} timeZone={timeZone} />;
}
