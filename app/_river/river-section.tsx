import type { SQL } from "drizzle-orm";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/page";
import { RiverPager } from "@/components/pager";
import { River } from "@/components/river/river";
import { ViewSwitch } from "@/components/river/view-switch";
import { pictureSigner } from "@/lib/pictures/sign";
import { loadReadAndSaved, type Timeline } from "@/lib/readers/timeline";
import { findPage, inRiver } from "@/lib/rivers/paging";
import { loadPosts } from "@/lib/rivers/shown-posts";

import { currentPath } from "@/lib/web/request/guard";
import { type PageInput, readQuery } from "@/lib/web/request/params";
import { currentViewer } from "@/lib/web/request/viewer";
import { switchView } from "./actions";
import { ReaderTools } from "./reader-tools";

interface Props extends Pick<PageInput, "searchParams"> {
  filter: SQL | undefined;
  /** What to show when the river has no posts. */
  empty: ReactNode;
  /** Given on the timeline, which `filter` then narrows, and whose posts can be unread. */
  timeline?: Timeline;
  heading?: ReactNode;
  /** Shown beside the view switch. */
  tools?: ReactNode;
  /** The same, but only when there are posts. */
  postTools?: ReactNode;
}

/** One page of any river, as the person looking prefers it. */
export async function RiverSection({
  filter,
  searchParams,
  empty,
  timeline,
  heading,
  tools,
  postTools,
}: Props): Promise<ReactNode> {
  const { planet, reader, view, timeZone } = await currentViewer();
  const { before, after } = await readQuery(searchParams);
  const river = timeline ? timeline.river(filter) : inRiver(filter);
  const { ids, ...page } = await findPage(river, { before, after, size: planet.pageSize });
  const [posts, readAndSaved] = await Promise.all([
    loadPosts(ids, { bodies: view === "full" }),
    reader ? loadReadAndSaved(reader.userId, ids, timeline) : undefined,
  ]);
  const isEmpty = posts.length === 0;
  return (
    <ReaderTools>
      {heading}
      <div className="flex flex-wrap items-center justify-between gap-3">
        {tools}
        {!isEmpty && postTools}
        {!isEmpty && <ViewSwitch view={view} action={switchView} />}
      </div>
      {isEmpty &&
        (page.newer ? <EmptyState title="No older posts">You have reached the beginning.</EmptyState> : empty)}
      <River
        proxied={await pictureSigner()}
        posts={posts}
        readAndSaved={readAndSaved}
        view={view}
        timeZone={timeZone}
      />
      <RiverPager path={await currentPath()} newer={page.newer} older={page.older} />
    </ReaderTools>
  );
}
