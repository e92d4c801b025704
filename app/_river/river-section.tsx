import type { SQL } from "drizzle-orm";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/page";
import { RiverPager } from "@/components/pager";
import { River } from "@/components/river/river";
import { ViewSwitch } from "@/components/river/view-switch";
import { pictureSigner } from "@/lib/pictures/sign";
import { loadReadAndSaved } from "@/lib/readers/timeline";
import type { FoldedPage } from "@/lib/rivers/front-page";
import { findPage, inRiver, type Paging } from "@/lib/rivers/paging";
import { loadPosts } from "@/lib/rivers/shown-posts";
import { currentPath } from "@/lib/web/request/guard";
import { type PageInput, parseId, readQuery } from "@/lib/web/request/params";
import { currentTimeline } from "@/lib/web/request/reading";
import { currentTranslator } from "@/lib/web/request/translator";
import { currentViewer } from "@/lib/web/request/viewer";
import { switchView } from "./actions";
import { ReaderTools } from "./reader-tools";
import { SideColumn } from "./side-column";

interface Props extends Pick<PageInput, "searchParams"> {
  /** Picks the posts, unless `page` does. */
  filter?: SQL;
  /** For a river that has found its own page. */
  page?: FoldedPage;
  oldestFirst?: boolean;
  /** What to show when the river has no posts. */
  empty: ReactNode;
  heading?: ReactNode;
  /** Shown beside the view switch. */
  tools?: ReactNode;
  /** The same, but only when there are posts. */
  postTools?: ReactNode;
  /** Shown after the last post of the last page. */
  end?: ReactNode;
  /** The post above which the reader's last visit ended. */
  visitLineAt?: number;
  /** The blog whose own page this is. Its heading has Follow and Mute, so its posts do not. */
  ownBlogId?: number;
  side?: ReactNode;
}

/** The page that the address asks for. */
export async function pagingOf(searchParams: PageInput["searchParams"]): Promise<Paging> {
  const { before, after } = await readQuery(searchParams);
  return { before, after, size: (await currentViewer()).planet.pageSize };
}

/** One page of any river, as the person looking prefers it, beside the side column. */
export async function RiverSection(props: Props): Promise<ReactNode> {
  const t = await currentTranslator();
  const { searchParams, oldestFirst, visitLineAt, ownBlogId, side = <SideColumn /> } = props;
  const { reader, view, timeZone } = await currentViewer();
  const page: FoldedPage = props.page ?? (await findPage(inRiver(props.filter), await pagingOf(searchParams)));
  const { ids, newer, older, folds } = page;
  const openId = parseId((await readQuery(searchParams)).open);
  const folded = new Set(folds?.flat());
  const bodies = ids.filter((id) => id === openId || (view === "full" && !folded.has(id)));
  const [posts, readAndSaved] = await Promise.all([
    loadPosts(ids, { bodies }),
    reader ? currentTimeline().then((timeline) => loadReadAndSaved(reader.userId, ids, timeline)) : undefined,
  ]);
  const [above, below] = oldestFirst ? [older, newer] : [newer, older];
  const hasUnread = [...(readAndSaved?.values() ?? [])].some(({ unread }) => unread);
  const needsRoom = view === "headlines" && reader?.markPassed && hasUnread;
  const isEmpty = posts.length === 0;
  return (
    <div className="with-side">
      <div>
        <ReaderTools>
          {props.heading}
          <div className="river-tools">
            {props.tools}
            {!isEmpty && props.postTools}
            {!isEmpty && <ViewSwitch view={view} action={switchView} />}
          </div>
          {isEmpty && !above && props.empty}
          {isEmpty &&
            above &&
            (props.end ?? <EmptyState title={t("reading.noOlderPosts")}>{t("reading.reachedBeginning")}</EmptyState>)}
          <River
            {...{ posts, readAndSaved, view, timeZone, openId, ownBlogId, folds }}
            visitLineAt={!above && visitLineAt === ids[0] ? undefined : visitLineAt}
            proxied={await pictureSigner()}
          />
          <div className={needsRoom ? "room-to-pass" : undefined}>
            {!isEmpty && !below && props.end}
            <RiverPager path={await currentPath()} newer={newer} older={older} oldestFirst={oldestFirst} />
          </div>
        </ReaderTools>
      </div>
      {side}
    </div>
  );
}
