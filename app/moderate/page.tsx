import type { ReactNode } from "react";
import { AreaTabs } from "@/components/area-tabs";
import { Message } from "@/components/message";
import { BulkDecision, BulkReportDecision } from "@/components/moderation/bulk-decision";
import { HeldCard } from "@/components/moderation/held-card";
import { InboxKeys } from "@/components/moderation/inbox-keys";
import { InboxCounters, InboxSection } from "@/components/moderation/inbox-sections";
import { LookCard } from "@/components/moderation/look-card";
import { PostsToPick } from "@/components/moderation/posts-to-pick";
import { ReportCard } from "@/components/moderation/report-card";
import { RequestCard } from "@/components/moderation/request-card";
import { EmptyState } from "@/components/page";
import { REQUEST_KINDS } from "@/db/schema";
import { headlineOf } from "@/lib/base/text/headline";
import { allCategories } from "@/lib/blogs/categories";
import { loadInbox } from "@/lib/moderation/inbox";
import { listSavedReasons } from "@/lib/moderation/reasons";
import { pictureSigner } from "@/lib/pictures/sign";
import { guarded } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";
import * as actions from "./actions";
import { OutcomeOfDecision } from "./outcome";

export const generateMetadata = titled("moderation.moderate");

export default async function InboxPage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const [inbox, reasons] = await guarded((actor) => Promise.all([loadInbox(actor), listSavedReasons(actor)]));
  const { timeZone, reader } = await currentViewer();
  const { counts, seenAt, notes } = inbox;
  const card = { reasons, seenAt, notes, timeZone };
  const requestCard = {
    ...card,
    tickable: counts.join + counts.address + counts.claim > 1,
    categories: await allCategories(),
    proxied: await pictureSigner(),
  };
  return (
    <>
      <AreaTabs area="Moderate" current="/moderate" />
      <OutcomeOfDecision query={await readQuery(searchParams)} />
      <InboxCounters counts={counts} />
      {!Object.values(counts).some(Boolean) && (
        <EmptyState title={t("moderation.nothingWaiting")}>
          <Message id="moderation.nothingWaitingHint" links={{ health: "/moderate/blogs" }} />
        </EmptyState>
      )}
      <BulkDecision action={actions.decideTicked} reasons={reasons} offered={requestCard.tickable}>
        {REQUEST_KINDS.map((kind) => (
          <InboxSection key={kind} kind={kind} counts={counts}>
            {inbox[kind].map((waiting) => (
              <RequestCard key={waiting.request.id} waiting={waiting} action={actions.decideOne} {...requestCard} />
            ))}
          </InboxSection>
        ))}
      </BulkDecision>
      <InboxSection kind="held" counts={counts}>
        {inbox.held.map((batch) => (
          <HeldCard key={batch.id} batch={batch} action={actions.settleHeld} {...card} />
        ))}
      </InboxSection>
      <BulkReportDecision
        action={actions.settleTickedReports}
        reasons={reasons}
        seenAt={seenAt}
        offered={counts.reports > 1}
      >
        <InboxSection kind="reports" counts={counts}>
          {inbox.reports.map((reported) => (
            <ReportCard
              key={reported.post.id}
              reported={reported}
              action={actions.settleReport}
              tickable={counts.reports > 1}
              {...card}
            />
          ))}
        </InboxSection>
      </BulkReportDecision>
      <InboxSection kind="looks" counts={counts}>
        {inbox.looks.map((look) => (
          <LookCard key={look.blog.id} look={look} action={actions.settleLook} {...card} />
        ))}
      </InboxSection>
      <PostsToPick
        waiting={inbox.toPick.map(({ post, blog }) => ({
          ...post,
          headline: headlineOf(post, t),
          blogId: blog.id,
          detail: blog.name,
        }))}
        action={actions.settleHeld}
        seenAt={seenAt}
      />
      {reader?.shortcuts && <InboxKeys />}
    </>
  );
}
