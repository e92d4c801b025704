import { and, eq, gt, isNull, lt, min, or, type SQL, sql } from "drizzle-orm";
import { upsertRows } from "@/db/bulk";
import { type Database, db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { type Blog, blogs, fullTexts, type Post, postBodies, posts, unindexedPosts } from "@/db/schema";
import { log } from "@/lib/base/log";
import { CLEANER_VERSION } from "@/lib/feeds/clean/version";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { originalOf, packAsItIs, replaceBodies, STORED_ORIGINAL } from "@/lib/posts/bodies";
import { settleLanguages } from "@/lib/posts/languages";
import { updateListings } from "@/lib/posts/listings";
import { splitPictures, storePictures } from "@/lib/posts/post-pictures";
import type { PreparedBody, PreparedEntry, StoredOriginal } from "@/lib/posts/prepare";
import { queueLinks } from "@/lib/posts/store-links";
import { cleanBodyInThread } from "./threads";

const BATCH = 100;
const OUTDATED = lt(postBodies.cleanerVersion, CLEANER_VERSION);

type Stored = StoredOriginal &
  Pick<Post, "id" | "blogId" | "contentHash" | "detectedLanguage" | "teaser" | "titleHash" | "bodyHash"> & {
    html: string;
  };
type Cleaned = { stored: Stored; body: PreparedBody } & ReturnType<typeof splitPictures>;

/** All that the cleaner needs of the first posts that `where` picks. */
export async function storedOriginals(where: SQL | undefined): Promise<Stored[]> {
  const rows = await db()
    .select({
      id: posts.id,
      blogId: posts.blogId,
      contentHash: posts.contentHash,
      detectedLanguage: posts.detectedLanguage,
      teaser: posts.teaser,
      titleHash: posts.titleHash,
      bodyHash: posts.bodyHash,
      title: posts.title,
      url: posts.url,
      tags: posts.tags,
      attachments: posts.attachments,
      original: STORED_ORIGINAL,
      article: fullTexts.article,
    })
    .from(postBodies)
    .innerJoin(posts, eq(posts.id, postBodies.postId))
    .leftJoin(fullTexts, eq(fullTexts.postId, posts.id))
    .where(where)
    .orderBy(postBodies.postId)
    .limit(BATCH);
  return rows.map((row) => ({ ...row, html: row.original.html, original: originalOf(row.original) }));
}

/** Locks the posts, and keeps the work that still applies. An edit or an article that came meanwhile makes it stale. */
async function stillToStore(tx: Database, cleaned: Cleaned[]): Promise<Cleaned[]> {
  const ids = cleaned.map(({ stored }) => stored.id);
  await tx.select({ id: posts.id }).from(posts).where(isAnyOf(posts.id, ids)).orderBy(posts.id).for("no key update");
  const rows = await tx
    .select({ id: posts.id, hash: posts.contentHash, hasArticle: sql<boolean>`${fullTexts.article} is not null` })
    .from(posts)
    .innerJoin(postBodies, eq(postBodies.postId, posts.id))
    .leftJoin(fullTexts, eq(fullTexts.postId, posts.id))
    .where(and(isAnyOf(posts.id, ids), isAnyOf(postBodies.postId, ids), OUTDATED));
  return cleaned.filter(({ stored: { id, contentHash, article } }) =>
    rows.some((row) => row.id === id && row.hash === contentHash && row.hasArticle === (article !== null)),
  );
}

function isChanged({ stored, body, html }: Cleaned): boolean {
  return (
    html !== stored.html || (["teaser", "titleHash", "bodyHash"] as const).some((key) => body[key] !== stored[key])
  );
}

async function storeChanges(tx: Database, changed: Cleaned[]): Promise<void> {
  if (changed.length === 0) return;
  const ids = changed.map(({ stored }) => stored.id);
  await storePictures(
    tx,
    changed.flatMap(({ pictures }) => pictures),
    ids,
  );
  for (const {
    stored,
    body: { teaser, titleHash, bodyHash },
  } of changed) {
    await tx.update(posts).set({ teaser, titleHash, bodyHash }).where(eq(posts.id, stored.id));
  }
  const words = changed.map(({ stored, body }) => ({ postId: stored.id, words: body.words }));
  await upsertRows(tx, unindexedPosts, unindexedPosts.postId, words);
  await queueLinks(tx, ids);
  await notifyPagesChanged(tx);
}

async function storeDetections(tx: Database, blog: Blog, cleaned: Cleaned[]): Promise<void> {
  const rows = cleaned
    .filter(({ stored, body }) => body.detectedLanguage !== stored.detectedLanguage)
    .map(({ stored, body }) => ({ id: stored.id, language: body.detectedLanguage }));
  if (rows.length === 0) return;
  await tx.execute(sql`
    update posts set detected_language = given.language
    from json_to_recordset(${JSON.stringify(rows)}::text::json) given(id bigint, language text) where posts.id = given.id`);
  await updateListings(tx, await settleLanguages(tx, blog));
}

/** A blog's posts are stored together, so that its usual language does not swing with each one. */
function storeCleaned(blogId: number, cleaned: Cleaned[]): Promise<void> {
  return db().transaction(async (tx) => {
    // A cleaning that a crash undoes is simply done again, so it need not wait for the disk.
    await tx.execute("set local synchronous_commit = off");
    // The blog's row is locked first, as in a refresh.
    const [blog] = await tx.select().from(blogs).where(eq(blogs.id, blogId)).for("no key update");
    if (!blog) return;
    const current = await stillToStore(tx, cleaned);
    const bodies = current.map(({ stored: { id, original }, html }) => ({
      postId: id,
      original,
      html,
      cleanerVersion: CLEANER_VERSION,
    }));
    await replaceBodies(tx, bodies);
    // Most posts come out as they were, and then nothing need be indexed or drawn again.
    await storeChanges(tx, current.filter(isChanged));
    await storeDetections(tx, blog, current);
  });
}

/** Carries a fix in the cleaner, or a fetched article, to the posts whose HTML was made without it. */
export async function recleanPosts(signal: AbortSignal | undefined, only?: SQL): Promise<void> {
  for (let after = 0; !signal?.aborted; ) {
    const batch = await storedOriginals(and(OUTDATED, gt(postBodies.postId, after), only));
    if (batch.length === 0) return;
    const cleaned: Cleaned[] = [];
    for (const stored of batch) {
      const body = await cleanBodyInThread(stored).catch((err: unknown) =>
        log().error({ err, post: stored.id }, "post not cleaned"),
      );
      if (body) cleaned.push({ stored, body, ...splitPictures(stored.id, body.html) });
      else await packAsItIs(stored.id);
      after = stored.id;
    }
    for (const blogId of new Set(cleaned.map(({ stored }) => stored.blogId))) {
      await storeCleaned(
        blogId,
        cleaned.filter(({ stored }) => stored.blogId === blogId),
      );
    }
  }
}

/**
 * A body's hash depends on the cleaner, and is all that some posts can be recognised by. So the stored posts that
 * these entries may be, or be copies of, are cleaned by the same version before the two are compared.
 */
export async function recleanToCompare(blog: Blog, entries: PreparedEntry[], signal?: AbortSignal): Promise<void> {
  const [oldest] = await db()
    .select({ version: min(postBodies.cleanerVersion) })
    .from(postBodies);
  if ((oldest?.version ?? CLEANER_VERSION) >= CLEANER_VERSION) return;
  const links = entries.map(({ linkKey }) => linkKey);
  const ownWithoutLink = and(eq(posts.blogId, blog.id), isNull(posts.linkKey));
  await recleanPosts(signal, or(isAnyOf(posts.id, blog.feedPostIds), isAnyOf(posts.linkKey, links), ownWithoutLink));
  signal?.throwIfAborted();
}
