import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { BulkDecision } from "@/components/moderation/bulk-decision";
import { HeldCard } from "@/components/moderation/held-card";
import { InboxCounters, InboxSection } from "@/components/moderation/inbox-sections";
import { ReportCard } from "@/components/moderation/report-card";
import { RequestCard } from "@/components/moderation/request-card";
import { Outcome } from "@/components/notice";
import { EmptyState } from "@/components/page";
import { REQUEST_KINDS } from "@/db/schema";
import { allCategories } from "@/lib/blogs/categories";
import { loadInbox } from "@/lib/moderation/inbox";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { pictureSigner } from "@/lib/pictures/sign";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentViewer } from "@/lib/web/request/viewer";
import { decideOne, decideTicked, settleHeld, settleReport } from "./actions";

export const metadata: Metadata = { title: "Moderate" };

const OUTCOMES = {
  approved: "Approved. Any new posts will appear in a moment.",
  rejected: "Rejected. The submitter can see your reason.",
  changes: "The submitter has been asked for changes.",
  release: "The posts are released.",
  discard: "The posts are discarded. They can be shown again from the blog’s page.",
  hide: "The post is hidden. It can be shown again from its blog’s page.",
  dismiss: "The report is dismissed.",
};

export default async function InboxPage({ searchParams }: PageInput): Promise<ReactNode> {
  const [inbox, reasons] = await guarded((actor) => Promise.all([loadInbox(actor), listSavedReasons(actor)]));
  const { notice } = await readQuery(searchParams);
  const { counts } = inbox;
  const tickable = counts.join + counts.address + counts.claim > 1;
  const card = {
    reasons,
    tickable,
    categories: await allCategories(),
    timeZone: (await currentViewer()).timeZone,
    proxied: await pictureSigner(),
  };
  const requests = REQUEST_KINDS.map((kind) => (
    <InboxSection key={kind} kind={kind} counts={counts}>
      {inbox[kind].map((waiting) => (
        <RequestCard key={waiting.request.id} waiting={waiting} action={decideOne} {...card} />
      ))}
    </InboxSection>
  ));
  return (
    <>
      <AreaTabs area="Moderate" current="/moderate" />
      <Outcome code={notice} messages={OUTCOMES} />
      <Outcome
        code={notice}
        messages={{ late: "Someone else had decided already. Their decision stands." }}
        tone="warn"
      />
      <InboxCounters counts={counts} />
      {!Object.values(counts).some(Boolean) && (
        <EmptyState title="Nothing is waiting">
          You could look at <a href="/moderate/blogs">the blogs’ health</a>.
        </EmptyState>
      )}
      {tickable ? (
        <BulkDecision action={decideTicked} reasons={reasons}>
          {requests}
        </BulkDecision>
      ) : (
        requests
      )}
      <InboxSection kind="held" counts={counts}>
        {inbox.held.map((batch) => (
          <HeldCard key={batch.id} batch={batch} action={settleHeld} />
        ))}
      </InboxSection>
      <InboxSection kind="reports" counts={counts}>
        {inbox.reports.map((reported) => (
          <ReportCard key={reported.post.id} reported={reported} reasons={reasons} action={settleReport} />
        ))}
      </InboxSection>
    </>
  );
}
