import { and, type SQL } from "drizzle-orm";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { pagingOf, RiverSection } from "@/app/_river/river-section";
import { SideColumn } from "@/app/_river/side-column";
import { Message } from "@/components/message";
import { EmptyState } from "@/components/page";
import { NewPosts } from "@/components/reading/new-posts";
import { TimelineEnd } from "@/components/reading/timeline-end";
import { TimelineTabs } from "@/components/reading/timeline-tabs";
import { MarkAllRead, MarkedAllRead, OrderSwitch } from "@/components/reading/timeline-tools";
import { withQuery } from "@/lib/base/paths";
import { timelineBefore } from "@/lib/readers/follow-changes";
import { findPart, partSchema } from "@/lib/readers/timeline-parts";
import { placeVisitLine } from "@/lib/readers/visits";
import { findPage, type PostFinder } from "@/lib/rivers/paging";
import { redirectToSignIn } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentFollowNotice, currentTimeline, currentUnread } from "@/lib/web/request/reading";
import { currentTranslator, titled } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";
import { markAll, switchOrder, undoMarkAll } from "./actions";

export const generateMetadata = titled("site.yourTimeline");

export default async function TimelinePage({ searchParams }: PageInput): Promise<ReactNode> {
  const t = await currentTranslator();
  const nothingAtAll = (
    <EmptyState title={t("reading.emptyTimeline")}>
      <Message id="reading.emptyTimelineHint" links={{ start: "/timeline/start", filters: "/account/filters" }} />
    </EmptyState>
  );
  const [{ reader }, now, counted] = await Promise.all([currentViewer(), currentTimeline(), currentUnread()]);
  if (!reader || !now || !counted) return redirectToSignIn();
  const query = await readQuery(searchParams);
  const named = partSchema.parse(query);
  const part = await findPart(named);
  if (part === undefined) notFound();

  const justChanged = (await currentFollowNotice())?.change;
  const timeline = justChanged ? timelineBefore(reader, now, justChanged) : now;
  const onlyUnread = query.show === "unread";
  const oldestFirst = onlyUnread && reader.oldestFirst;
  const river = (only?: SQL): PostFinder =>
    timeline.river(and(part?.filter, onlyUnread ? timeline.unread : undefined, only));
  const paging = { ...(await pagingOf(searchParams)), oldestFirst };
  const { latestArrival } = counted;
  const [page, visitLineAt] = await Promise.all([
    findPage(river(), paging),
    placeVisitLine(reader, river, paging, latestArrival),
  ]);

  const path = withQuery("/timeline", { show: onlyUnread ? "unread" : null, ...named });
  const countKey = part?.countKey ?? "all";
  const end = <TimelineEnd countKey={countKey} path={path} />;
  const heading = (
    <>
      <TimelineTabs current={path} part={part} />
      {query.notice === "read" && <MarkedAllRead undo={undoMarkAll} />}
      <NewPosts since={latestArrival} href={path} />
    </>
  );
  return (
    <RiverSection
      {...{ searchParams, page, oldestFirst, visitLineAt, heading, end }}
      tools={<MarkAllRead action={markAll} countKey={countKey} fields={{ through: latestArrival, ...named }} />}
      postTools={onlyUnread && <OrderSwitch action={switchOrder} oldestFirst={oldestFirst} />}
      empty={onlyUnread ? end : nothingAtAll}
      side={<SideColumn current={part || onlyUnread ? countKey : undefined} />}
    />
  );
}
