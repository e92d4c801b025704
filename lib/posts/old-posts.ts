// Posts that come from an archive or from a feed's older pages, and not through a refresh.

import { and, eq, or, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { bigintArray, intArray, isAnyOf, textArray } from "@/db/params";
import { type Blog, type Post, posts } from "@/db/schema";
import { phrase } from "@/lib/base/messages/wording";
import { judge, loadSharedRules } from "@/lib/blogs/shared-rules";
import { datesDiffer, type Fingerprint } from "./fingerprint";
import { isSamePost } from "./identity";
import { updateListings } from "./listings";
import { place } from "./placing";
import type { PreparedEntry } from "./prepare";
import { loadOldestPlace, reserveIds, rowMaker, type Written, writePosts } from "./store-posts";

export interface OldPost {
  blog: Blog;
  entry: PreparedEntry;
  /** The old planet's admin hid it. */
  hidden?: boolean;
  /** The old planet's choice of categories for this post alone. */
  categoryIds?: number[] | null;
}

type Stored = Fingerprint & Pick<Post, "id" | "blogId" | "hiddenBy" | "hiddenOnOldPlanet">;

export interface OldPostsPlan {
  added: (OldPost & ReturnType<typeof judge>)[];
  /** Stored posts that the old planet hid, and that no import has hidden before. */
  toHide: Stored[];
}

const HIDDEN = { hiddenBy: "moderator", hiddenReason: phrase("manage.hiddenOnOldPlanet") } as const;

/** Each lookup has an index of its own, so that the work does not grow with the posts that a blog has already. */
function loadSimilar(tx: Database, old: OldPost[]): Promise<Stored[]> {
  const { id, blogId, guid, linkKey, titleHash, bodyHash, contentHash, statedAt, teaser, attachments } = posts;
  const all = (key: "guid" | "linkKey" | "titleHash" | "bodyHash" | "contentHash"): string[] =>
    old.flatMap(({ entry }) => entry[key] ?? []);
  const dated = old.flatMap(({ blog, entry }) =>
    entry.statedAt ? { id: blog.id, at: entry.statedAt.toISOString() } : [],
  );
  const onSameDate = sql`array(select posts.id
    from unnest(${intArray(dated.map((each) => each.id))}, ${textArray(dated.map(({ at }) => at))}::timestamptz[]) as dated(blog, at)
    join posts on blog_id = dated.blog and placed_at = dated.at)`;
  const inLiveFeeds = [...new Set(old.map(({ blog }) => blog))].flatMap((blog) => blog.feedPostIds);
  const withoutKeys = old.flatMap(({ blog, entry }) => (entry.guid || entry.linkKey || entry.statedAt ? [] : blog.id));
  const sharesText = or(
    ...(["titleHash", "bodyHash", "contentHash"] as const).map((key) => isAnyOf(posts[key], all(key))),
  );
  return tx
    .select({
      ...{ id, blogId, guid, linkKey, titleHash, bodyHash, contentHash, statedAt, teaser, attachments },
      ...{ hiddenBy: posts.hiddenBy, hiddenOnOldPlanet: posts.hiddenOnOldPlanet },
      original: { content: sql<null>`null` },
    })
    .from(posts)
    .where(
      or(
        isAnyOf(guid, all("guid")),
        isAnyOf(linkKey, all("linkKey")),
        sql`${id} = any(${onSameDate})`,
        and(sharesText, or(sql`${id} = any(${bigintArray(inLiveFeeds)})`, isAnyOf(blogId, withoutKeys))),
      ),
    );
}

/** Whether `loadSimilar` would find the one by the other. Holding to that makes the size of a batch irrelevant. */
function sharesKey(entry: Fingerprint, post: Fingerprint): boolean {
  const same = (key: "guid" | "linkKey" | "contentHash"): boolean => entry[key] !== null && entry[key] === post[key];
  const sameDate = Boolean(entry.statedAt && post.statedAt) && !datesDiffer(entry, post);
  return same("guid") || same("linkKey") || same("contentHash") || sameDate;
}

/** An old post must not stand at the top of the river, so one that is dated in the future counts as undated. */
function withBelievedDate(post: OldPost, now: Date): OldPost {
  const { statedAt } = post.entry;
  return statedAt && statedAt <= now ? post : { ...post, entry: { ...post.entry, statedAt: null, standInDate: true } };
}

/** Works out which of these posts are new. What is stored already always wins. Changes nothing. */
export async function planOldPosts(tx: Database, given: OldPost[], now: Date): Promise<OldPostsPlan> {
  const old = given.map((post) => withBelievedDate(post, now));
  const [similar, rules] = await Promise.all([
    loadSimilar(tx, old),
    loadSharedRules(tx, [...new Set(old.map(({ blog }) => blog.id))]),
  ]);
  const plan: OldPostsPlan = { added: [], toHide: [] };
  for (const post of old) {
    const { blog, entry, hidden } = post;
    const isInFeed = ({ id, titleHash, bodyHash }: Stored): boolean =>
      (titleHash === entry.titleHash || bodyHash === entry.bodyHash) && blog.feedPostIds.includes(id);
    const stored = similar.filter(
      (each) => each.blogId === blog.id && (sharesKey(entry, each) || isInFeed(each)) && isSamePost(entry, each),
    );
    const earlier = plan.added.find(
      (each) => each.blog.id === blog.id && sharesKey(entry, each.entry) && isSamePost(entry, each.entry),
    );
    if (hidden) plan.toHide.push(...stored.filter((each) => !each.hiddenOnOldPlanet && !plan.toHide.includes(each)));
    if (earlier) earlier.hidden ||= hidden;
    else if (stored.length === 0) plan.added.push({ ...post, ...judge(entry, blog, rules) });
  }
  return plan;
}

/** Places and languages are worked out for each blog by itself. */
async function rowsOfBlog(
  tx: Database,
  blog: Blog,
  added: OldPostsPlan["added"],
  ids: number[],
  now: Date,
): Promise<Written[]> {
  const entries = added.map(({ entry }) => entry);
  const places = new Map(
    place(entries, { now, firstFetch: true, oldestPlace: await loadOldestPlace(tx, blog, entries) }),
  );
  const postRow = rowMaker(blog, entries);
  return added.map(({ entry, hidden, categoryIds, filteredBy, outOfCategoryIds }, index) => ({
    entry,
    row: {
      ...postRow(ids[index] ?? 0, entry, places.get(entry) ?? now),
      ...{ categoryIds, filteredBy, outOfCategoryIds, backCatalogue: true },
      ...(hidden && { ...HIDDEN, hiddenOnOldPlanet: true }),
    },
  }));
}

/** Stores and lists a plan's posts as back catalogue, which is never unread, held, mailed or announced. */
export async function storeOldPosts(
  tx: Database,
  { added, toHide }: OldPostsPlan,
  importedFrom: NonNullable<Post["importedFrom"]>,
  now: Date,
): Promise<void> {
  const ids = await reserveIds(tx, added.length);
  const written: Written[] = [];
  for (const blog of new Set(added.map((post) => post.blog))) {
    const own = added.filter((post) => post.blog === blog);
    written.push(...(await rowsOfBlog(tx, blog, own, ids.splice(0, own.length), now)));
  }
  for (const { row } of written) row.importedFrom = importedFrom;
  await writePosts(tx, written, []);
  for (const { id, hiddenBy } of toHide)
    await tx
      .update(posts)
      .set({ hiddenOnOldPlanet: true, ...(hiddenBy !== "moderator" && HIDDEN) })
      .where(eq(posts.id, id));
  await updateListings(tx, [...written.map(({ row }) => row), ...toHide]);
}
