import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Badge } from "@/components/badge";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Message } from "@/components/message";
import { DecisionSentence } from "@/components/moderation/decision-notice";
import { ReasonField } from "@/components/moderation/reason-field";
import { EmptyState } from "@/components/page";
import { Pager } from "@/components/pager";
import { UNDO_DAYS } from "@/lib/audit/decision-records";
import type { MessageKey } from "@/lib/base/messages/keys";
import { recentDecisions } from "@/lib/moderation/undo";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, parseId, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled, useTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";
import { undoDecisions } from "../actions";
import { OutcomeOfDecision } from "../outcome";

export const generateMetadata = titled("moderation.recentDecisions");

const PATH = "/moderate/recent";
const COSTS: Record<string, MessageKey> = {
  approve: "moderation.costOfUndoingApproval",
  "approve-address": "moderation.costOfUndoingAddress",
};

function CostOfUndoing({ action }: { action: string }): ReactNode {
  const t = useTranslator();
  const cost = COSTS[action];
  return cost && <p className="text-sm text-quiet">{t(cost)}</p>;
}

export default async function RecentDecisionsPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const query = await readQuery(searchParams);
  const before = parseId(query.before);
  const { decisions, older } = await guarded((actor) => recentDecisions(actor, before));
  const { timeZone } = await currentViewer();
  return (
    <>
      <AreaTabs area="Moderate" current={PATH} />
      <OutcomeOfDecision query={query} />
      {decisions.length === 0 ? (
        <EmptyState title={t("moderation.noRecent")}>
          <Message id="moderation.noRecentHint" values={{ days: UNDO_DAYS }} links={{ inbox: "/moderate" }} />
        </EmptyState>
      ) : (
        <Form action={undoDecisions}>
          <ReasonField
            reasons={[]}
            label={t("moderation.whyUndoing")}
            hint={t("moderation.whyUndoingHint", { days: UNDO_DAYS })}
          />
          <ol className="rows">
            {decisions.map((decision) => (
              <li key={decision.id} className="flex items-center justify-between gap-4">
                <div id={`decision-${decision.id}`} className="min-w-0 text-base">
                  <p className="text-sm text-quiet">{t.date(decision.at, "moment", timeZone)}</p>
                  <p>
                    <DecisionSentence decision={decision} />
                  </p>
                  {decision.reason && (
                    <p className="quiet">{t("moderation.reasonGiven", { reason: decision.reason })}</p>
                  )}
                  {!decision.undone && <CostOfUndoing action={decision.action} />}
                </div>
                {decision.undone ? (
                  <Badge>{t("moderation.undone")}</Badge>
                ) : (
                  <Button small name="decisions" value={decision.id} aria-describedby={`decision-${decision.id}`}>
                    {t("moderation.undo")}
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
        labels={[t("moderation.newest"), t("moderation.older")]}
      />
    </>
  );
}
