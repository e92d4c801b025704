import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { DecisionSentence } from "@/components/moderation/decision-notice";
import { ReasonField } from "@/components/moderation/reason-field";
import { EmptyState } from "@/components/page";
import { Pager } from "@/components/pager";
import { UNDO_DAYS } from "@/lib/audit/decision-records";
import { formatDate } from "@/lib/base/text/dates";
import { recentDecisions } from "@/lib/moderation/undo";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, parseId, readQuery } from "@/lib/web/request/params";
import { currentViewer } from "@/lib/web/request/viewer";
import { undoDecisions } from "../actions";
import { OutcomeOfDecision } from "../outcome";

export const metadata: Metadata = { title: "Recent decisions" };

const PATH = "/moderate/recent";
const COSTS: Record<string, string> = {
  approve: "Undoing it deletes the blog with its posts and followers, and reopens the submission.",
  "approve-address": "Undoing it deletes the posts that have come since.",
};

export default async function RecentDecisionsPage({ searchParams }: PageInput): Promise<ReactNode> {
  const query = await readQuery(searchParams);
  const before = parseId(query.before);
  const { decisions, older } = await guarded((actor) => recentDecisions(actor, before));
  const { timeZone } = await currentViewer();
  return (
    <>
      <AreaTabs area="Moderate" current={PATH} />
      <OutcomeOfDecision query={query} />
      {decisions.length === 0 ? (
        <EmptyState title="No recent decisions">
          What is decided in <a href="/moderate">the inbox</a> can be undone here for {UNDO_DAYS} days.
        </EmptyState>
      ) : (
        <Form action={undoDecisions}>
          <ReasonField
            reasons={[]}
            label="Why you are undoing one"
            hint={`Optional, and as public as the decision. Any decision can be undone for ${UNDO_DAYS} days.`}
          />
          <ol className="rows">
            {decisions.map((decision) => (
              <li key={decision.id} className="flex items-center justify-between gap-4">
                <div id={`decision-${decision.id}`} className="min-w-0 text-base">
                  <p className="text-sm text-quiet">{formatDate(decision.at, "moment", timeZone)}</p>
                  <p>
                    <DecisionSentence decision={decision} />
                  </p>
                  {decision.reason && <p className="quiet">Reason: {decision.reason}</p>}
                  {!decision.undone && <p className="text-sm text-quiet empty:hidden">{COSTS[decision.action]}</p>}
                </div>
                {decision.undone ? (
                  <Badge>Undone</Badge>
                ) : (
                  <Button small name="decisions" value={decision.id} aria-describedby={`decision-${decision.id}`}>
                    Undo
                  </Button>
                )}
              </li>
            ))}
          </ol>
        </Form>
      )}
      <Pager
        previous={before ? PATH : null}
        next={older ? `${PATH}?before=${older}` : null}
        labels={["Newest", "Older"]}
      />
    </>
  );
}
