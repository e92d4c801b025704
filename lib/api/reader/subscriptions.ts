import { and, ne, or, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { blogCategories, blogs, type FollowOrMute } from "@/db/schema";
import { imagePath } from "@/lib/base/paths";
import { allCategories } from "@/lib/blogs/categories";
import { savedBy } from "@/lib/readers/read-and-saved";
import type { Timeline } from "@/lib/readers/timeline";
import { followsAndMutesFilter } from "@/lib/readers/timeline-rules";
import { PUBLIC_BLOG } from "@/lib/rivers/rivers";
import { absolute, siteOf } from "@/lib/syndication/channel";
import type { Call } from "./call";
import { feedId, LABEL_PREFIX, STARRED } from "./ids";

/** The name of each blog's folder. Apps allow it one, so a category that the reader follows goes first. */
export async function foldersOf({ rules }: Timeline): Promise<Map<number, string>> {
  const [categories, links] = await Promise.all([allCategories(), db().select().from(blogCategories)]);
  const followed = rules.filter(({ kind, stance }) => kind === "category" && stance === "follow");
  const isFollowed = ({ id }: { id: number }): boolean => followed.some(({ key }) => key === String(id));
  const folders = new Map<number, string>();
  for (const { id, name } of [...categories.filter(isFollowed), ...categories]) {
    for (const { blogId, categoryId } of links)
      if (categoryId === id && !folders.has(blogId)) folders.set(blogId, name);
  }
  return folders;
}

function isHomeOf(posts: SQL): SQL {
  return sql`${blogs.id} in (select blog_id from listings where shown and ${posts})`;
}

/** True of the blogs that are in a timeline: those whose next post would be, and those with a post that is. */
export function reachesTimeline({ rules, wholePlanet }: Timeline): SQL | undefined {
  const chosen = (kind: "blog" | "category", stance: FollowOrMute): number[] =>
    rules.flatMap((rule) => {
      if (rule.kind !== kind || rule.stance !== stance) return [];
      return kind === "blog" ? Number(rule.key) : rule.blogIds;
    });
  const muted = [...chosen("blog", "mute"), ...chosen("category", "mute")];
  return or(
    isAnyOf(blogs.id, chosen("blog", "follow")),
    and(
      wholePlanet ? undefined : isAnyOf(blogs.id, chosen("category", "follow")),
      ne(blogs.state, "left"),
      sql`not ${isAnyOf(blogs.id, muted)}`,
    ),
    isHomeOf(followsAndMutesFilter({ languages: [] }, rules)),
  );
}

interface Subscription {
  id: string;
  title: string;
  url: string;
  htmlUrl: string;
  iconUrl: string;
  categories: { id: string; label: string }[];
}

/** Apps file each post under its blog and drop it if that is missing, so the homes of saved posts are listed too. */
export async function listSubscriptions({ actor, timeline }: Call): Promise<{ subscriptions: Subscription[] }> {
  const isListed = and(ne(blogs.state, "suspended"), or(reachesTimeline(timeline), isHomeOf(savedBy(actor))));
  const [listed, folders] = await Promise.all([
    db().select(PUBLIC_BLOG).from(blogs).where(isListed).orderBy(sql`lower(${blogs.name})`, blogs.id),
    foldersOf(timeline),
  ]);
  const subscriptions = listed.map((blog) => {
    const label = folders.get(blog.id);
    return {
      id: feedId(blog.id),
      title: blog.name,
      url: blog.feedUrl,
      htmlUrl: siteOf(blog),
      iconUrl: blog.faceId ? absolute(imagePath(blog.faceId)) : "",
      categories: label ? [{ id: LABEL_PREFIX + label, label }] : [],
    };
  });
  return { subscriptions };
}

export async function listTags(call: Call): Promise<object> {
  const { subscriptions } = await listSubscriptions(call);
  const ids = new Set(subscriptions.flatMap(({ categories }) => categories.map(({ id }) => id)));
  return { tags: [{ id: STARRED }, ...[...ids].sort().map((id) => ({ id, type: "folder" }))] };
}
