import type { SQL } from "drizzle-orm";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/page";
import { RiverPager } from "@/components/pager";
import { River } from "@/components/river/river";
import { ViewSwitch } from "@/components/river/view-switch";
import { pictureSigner } from "@/lib/pictures/sign";
import { inRiver } from "@/lib/reading/paging";
import { loadPage } from "@/lib/reading/posts";
import { marksOn, type Timeline } from "@/lib/reading/timeline";
import { currentPath } from "@/lib/server/request/guard";
import { type PageInput, readQuery } from "@/lib/server/request/params";
import { currentViewer } from "@/lib/server/request/viewer";
import { switchView } from "./actions";
import { ReaderTools } from "./reader-tools";

interface Props extends Pick<PageInput, "searchParams"> {
  filter: SQL | undefined;
  /** What to show when the river has no posts. */
  empty: ReactNode;
  /** Given on the timeline, whose posts can be unread. */
  timeline?: Timeline;
  heading?: ReactNode;
  /** Shown beside the view switch. */
  tools?: ReactNode;
}

/** One page of any river, as the person looking prefers it. */
export async function RiverSection({
  filter,
  searchParams,
  empty,
  timeline,
  heading,
  tools,
}: Props): Promise<ReactNode> {
  const { planet, reader, view, timeZone } = await currentViewer();
  const { before, after } = await readQuery(searchParams);
  const page = await loadPage(inRiver(filter), { before, after, size: planet.pageSize }, { bodies: view === "full" });
  const marks = reader
    ? await marksOn(
        reader.userId,
        page.posts.map(({ id }) => id),
        timeline,
      )
    : undefined;
  const isEmpty = page.posts.length === 0;
  return (
    <ReaderTools>
      {heading}
      <div className="flex flex-wrap items-center justify-between gap-3">
        {tools}
        {!isEmpty && <ViewSwitch view={view} action={switchView} />}
      </div>
      {isEmpty &&
        (page.newer ? <EmptyState title="No older posts">You have reached the beginning.</EmptyState> : empty)}
      <River posts={page.posts} marks={marks} view={view} timeZone={timeZone} proxied={await pictureSigner()} />
      <RiverPager path={await currentPath()} newer={page.newer} older={page.older} />
    </ReaderTools>
  );
}
