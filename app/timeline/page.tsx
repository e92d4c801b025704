import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RiverSection } from "@/app/_river/river-section";
import { Button } from "@/components/forms/button";
import { Form } from "@/components/forms/form";
import { Notice } from "@/components/notice";
import { EmptyState } from "@/components/page";
import { NewPosts } from "@/components/river/new-posts";
import { UnreadCount } from "@/components/river/read-and-save";
import { TimelineTabs } from "@/components/river/timeline-tabs";
import { COUNT_LIMIT, countUnread, timelineOf } from "@/lib/readers/timeline";
import { redirectToSignIn } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentViewer } from "@/lib/web/request/viewer";
import { markAll, undoMarkAll } from "./actions";

export const metadata: Metadata = { title: "Your timeline" };

const NOTHING_UNREAD = (
  <EmptyState title="You are all caught up">
    New posts will gather here. Meanwhile, <a href="/blogs">find more blogs</a>.
  </EmptyState>
);
const NOTHING_AT_ALL = (
  <EmptyState title="Nothing in your timeline yet">
    <a href="/timeline/start">Pick something to follow</a>, or <a href="/account/filters">look at what you muted</a>.
  </EmptyState>
);
const FIRST_VISIT = (
  <Notice>
    You see the whole planet until you follow something. <a href="/timeline/start">Pick categories and blogs</a>
  </Notice>
);

export default async function TimelinePage({ searchParams }: PageInput): Promise<ReactNode> {
  const reader = (await currentViewer()).reader ?? (await redirectToSignIn());
  const { show, notice } = await readQuery(searchParams);
  const timeline = await timelineOf(reader);
  const { count, latestArrival } = await countUnread(timeline);
  const path = show === "unread" ? "/timeline?show=unread" : "/timeline";
  const heading = (
    <>
      <TimelineTabs current={path} unread={<UnreadCount count={count} limit={COUNT_LIMIT} />} />
      {timeline.wholePlanet && !reader.welcomed && FIRST_VISIT}
      {notice === "read" && (
        <Notice tone="good">
          <Form action={undoMarkAll} className="flex flex-wrap items-center justify-between gap-3">
            All marked read. <Button small>Undo</Button>
          </Form>
        </Notice>
      )}
      <NewPosts since={latestArrival} limit={COUNT_LIMIT} href={path} />
    </>
  );
  const tools = count > 0 && (
    <form action={markAll}>
      <input type="hidden" name="through" value={latestArrival} />
      <Button small>Mark all read</Button>
    </form>
  );
  const shown =
    show === "unread"
      ? { filter: timeline.unread, empty: NOTHING_UNREAD }
      : { filter: undefined, empty: NOTHING_AT_ALL };
  return <RiverSection {...shown} searchParams={searchParams} timeline={timeline} heading={heading} tools={tools} />;
}
