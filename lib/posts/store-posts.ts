import { and, eq, isNotNull, min, or, sql } from "drizzle-orm";
import { insertRows, upsertRows } from "@/db/bulk";
import type { Database } from "@/db/client";
import { isAmong, isAnyOf } from "@/db/params";
import { type Blog, fullTexts, type postPictures, posts, unindexedPosts } from "@/db/schema";
import { CLEANER_VERSION } from "@/lib/feeds/clean/version";
import { queueJob } from "@/lib/queue/jobs";
import { addBodies, type Body, loadOriginals, markOutdated, replaceBodies } from "./bodies";
import { cameTheSame, textKey } from "./fingerprint";
import { directionIn, evidenceOf, languagesOfPosts, settleLanguages } from "./languages";
import type { ChangedPosts } from "./listings";
import { isOld } from "./placing";
import { splitPictures, storePictures } from "./post-pictures";
import type { PreparedEntry } from "./prepare";
import type { Plan, StoredPost } from "./reconcile";
import { queueLinks } from "./store-links";

type PostRow = typeof posts.$inferInsert & { id: number; linkKey: string | null };

type PictureRow = typeof postPictures.$inferInsert;
type SearchRow = typeof unindexedPosts.$inferInsert;

/** The blog's posts that share any key with an entry, and those that were in the feed last time. */
export async function loadCandidates(tx: Database, blog: Blog, entries: PreparedEntry[]): Promise<StoredPost[]> {
  // A blog that was never fetched has posts only if an archive brought some.
  if (
    blog.lastPostAt === null &&
    (await tx.execute(sql`select from posts where blog_id = ${blog.id} limit 1`)).length === 0
  )
    return [];
  const { id, guid, linkKey, titleHash, bodyHash, contentHash, statedAt, teaser, attachments } = posts;
  const { placedAt, editedAt, withdrawnAt, probeAt, expiredAt, importedFrom } = posts;
  const sharesKey = (["guid", "linkKey", "titleHash", "bodyHash", "contentHash"] as const).map((key) =>
    isAnyOf(
      posts[key],
      entries.map((entry) => entry[key]),
    ),
  );
  const inLastFeed = isAnyOf(id, blog.feedPostIds);
  const found = await tx
    .select({
      ...{ id, guid, linkKey, titleHash, bodyHash, contentHash, statedAt, teaser, attachments },
      ...{ placedAt, editedAt, withdrawnAt, probeAt, expiredAt, importedFrom },
      inLastFeed: sql<boolean>`${inLastFeed}`,
    })
    .from(posts)
    .where(and(eq(posts.blogId, blog.id), or(inLastFeed, ...sharesKey)));
  const unchanged = new Set(entries.map((entry) => entry.contentHash));
  const originals = await loadOriginals(
    tx,
    found.flatMap((post) => (unchanged.has(post.contentHash) ? [] : post.id)),
  );
  return found.map((post) => ({ ...post, original: originals.get(post.id) ?? { content: null } }));
}

/** Where the blog's real posts end. It is looked up only for a feed with stand-in dates, which go below there. */
export async function loadOldestPlace(tx: Database, blog: Blog, entries: PreparedEntry[]): Promise<Date | null> {
  if (!entries.some((entry) => entry.standInDate)) return null;
  const [oldest] = await tx
    .select({ place: min(posts.placedAt) })
    .from(posts)
    .where(eq(posts.blogId, blog.id))
    .having(sql`count(${posts.statedAt}) > 0`);
  return oldest?.place ?? null;
}

/** Makes rows whose language is the best guess from these entries alone, so that few must be written twice. */
export function rowMaker(
  blog: Blog,
  entries: PreparedEntry[],
): (id: number, entry: PreparedEntry, placedAt: Date) => PostRow {
  const languageOf = languagesOfPosts(blog, entries.map(evidenceOf));
  return (id, entry, placedAt) => {
    const { original, html, words, standInDate, ...columns } = entry;
    const language = languageOf(evidenceOf(entry));
    const direction = directionIn(entry, language);
    return Object.assign(columns, {
      id,
      blogId: blog.id,
      placedAt,
      statedLanguage: entry.language,
      language,
      direction,
    });
  };
}

/** Highest first, so that entries with one date keep the feed's order in the river. */
export async function reserveIds(tx: Database, count: number): Promise<number[]> {
  if (count === 0) return [];
  const rows = await tx.execute<{ id: string }>(
    sql`select nextval('posts_id_seq') as id from generate_series(1, ${count}::int)`,
  );
  return rows.map(({ id }) => Number(id)).reverse();
}

export interface Written {
  row: PostRow;
  entry: PreparedEntry;
}

function rowsOf(written: Written[]): { post: PostRow[]; body: Body[]; search: SearchRow[]; pictures: PictureRow[] } {
  const bodies = written.map(({ row, entry }) => ({ row, entry, ...splitPictures(row.id, entry.html) }));
  return {
    post: written.map(({ row }) => row),
    body: bodies.map(({ row, html, entry: { original } }) => ({
      postId: row.id,
      original,
      html,
      cleanerVersion: CLEANER_VERSION,
    })),
    search: written.map(({ row, entry }) => ({ postId: row.id, words: entry.words })),
    pictures: bodies.flatMap(({ pictures }) => pictures),
  };
}

export async function writePosts(tx: Database, added: Written[], edited: Written[]): Promise<void> {
  const [fresh, changed] = [rowsOf(added), rowsOf(edited)];
  await Promise.all([insertRows(tx, posts, fresh.post), upsertRows(tx, posts, posts.id, changed.post)]);
  await Promise.all([
    addBodies(tx, fresh.body),
    insertRows(tx, unindexedPosts, fresh.search),
    replaceBodies(tx, changed.body),
    upsertRows(tx, unindexedPosts, unindexedPosts.postId, changed.search),
    queueLinks(
      tx,
      [...added, ...edited].map(({ row }) => row.id),
    ),
  ]);
  await storePictures(
    tx,
    [...fresh.pictures, ...changed.pictures],
    edited.map(({ row }) => row.id),
  );
}

/** Has these posts' HTML made again from what is stored, once the transaction commits. */
export async function askForRecleaning(tx: Database, postIds: number[]): Promise<void> {
  if (postIds.length === 0) return;
  // The posts' rows are locked first, so that a cleaning under way ends before this, or else sees the change.
  await tx.select({ id: posts.id }).from(posts).where(isAnyOf(posts.id, postIds)).for("no key update");
  await markOutdated(tx, postIds);
  await queueJob(tx, "reclean-posts");
}

/** An edit stores the feed's summary, which must then give way again to the article fetched before. */
async function restoreFullTexts(tx: Database, edited: Written[]): Promise<void> {
  const ids = edited.map(({ row }) => row.id);
  const fetched = await tx
    .select({ id: fullTexts.postId })
    .from(fullTexts)
    .where(and(isAnyOf(fullTexts.postId, ids), isNotNull(fullTexts.article)));
  await askForRecleaning(
    tx,
    fetched.map(({ id }) => id),
  );
}

/** Marks posts that left the feed for a look at their links, and restores those that are back. */
async function trackAbsences(tx: Database, plan: Plan, now: Date): Promise<ChangedPosts> {
  const back = plan.flagReason ? [] : plan.present.filter((post) => post.withdrawnAt || post.probeAt);
  if (back.length > 0) {
    await tx.update(posts).set({ withdrawnAt: null, probeAt: null }).where(isAmong(posts.id, back));
  }
  if (plan.missing.length > 0) {
    const missing = isAmong(posts.id, plan.missing);
    await tx
      .update(posts)
      .set({ probeAt: now, probes: 0 })
      .where(and(missing, isNotNull(posts.url)));
  }
  return back;
}

/** Writes a plan's posts. The caller relists `touched`. */
export async function storePosts(
  tx: Database,
  blog: Blog,
  plan: Plan,
  now: Date,
): Promise<{ addedIds: number[]; touched: ChangedPosts }> {
  const addedIds = await reserveIds(tx, plan.added.length);
  const entries = [...plan.added, ...plan.edited].map(({ entry }) => entry);
  const postRow = rowMaker(blog, entries);
  const added = addedIds.flatMap((id, index) => {
    const post = plan.added[index];
    if (!post) return [];
    const { entry, placedAt, ...standing } = post;
    const backCatalogue = plan.firstFetch && isOld(placedAt, now);
    return { entry, row: { ...postRow(id, entry, placedAt), ...standing, backCatalogue } };
  });
  const edited = plan.edited.map(({ entry, post, ...verdict }) => {
    // An archive's copy may be cut short or cleaned otherwise, so the live one replaces it without counting as an edit.
    const replacesImport = post.importedFrom !== null && !post.inLastFeed;
    const reworded = textKey(entry) !== textKey(post) && !cameTheSame(entry, post) && !replacesImport;
    return {
      entry,
      row: { ...postRow(post.id, entry, post.placedAt), ...verdict, editedAt: reworded ? now : post.editedAt },
    };
  });
  await writePosts(tx, added, edited);
  if (blog.wantsFullText) await restoreFullTexts(tx, edited);
  const hadPosts = blog.lastPostAt !== null;
  const relabelled = hadPosts && entries.length > 0 ? await settleLanguages(tx, blog) : [];
  const back = await trackAbsences(tx, plan, now);
  // An edit may change a link, so the copies under the old link are looked at too.
  const touched = [...[...added, ...edited].map(({ row }) => row), ...plan.edited.map(({ post }) => post), ...back];
  return { addedIds, touched: [...touched, ...relabelled] };
}
