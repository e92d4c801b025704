import { and, eq, gt, isNull, lt, min, or, type SQL, sql } from "drizzle-orm";
import { upsertRows } from "@/db/bulk";
import { db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { type Blog, blogs, fullTexts, type Post, postBodies, posts, unindexedPosts } from "@/db/schema";
import { log } from "@/lib/base/log";
import { CLEANER_VERSION } from "@/lib/feeds/clean/version";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { originalOf, packAsItIs, replaceBodies, STORED_ORIGINAL, setCleanerVersion } from "@/lib/posts/bodies";
import { settleLanguages } from "@/lib/posts/languages";
import { updateListings } from "@/lib/posts/listings";
import { splitPictures, storePictures } from "@/lib/posts/post-pictures";
import type { PreparedBody, PreparedEntry, StoredOriginal } from "@/lib/posts/prepare";
import { queueLinks } from "@/lib/posts/store-links";
import { cleanBodyInThread } from "./threads";

const BATCH = 100;
const OUTDATED = lt(postBodies.cleanerVersion, CLEANER_VERSION);

type Stored = StoredOriginal & Pick<Post, "id" | "blogId" | "contentHash" | "detectedLanguage">;
type Cleaned = { stored: Stored; body: PreparedBody };

/** All that the cleaner needs of the first posts that `where` picks. */
export async function storedOriginals(where: SQL | undefined): Promise<Stored[]> {
  const rows = await db()
    .select({
      id: posts.id,
      blogId: posts.blogId,
      contentHash: posts.contentHash,
      detectedLanguage: posts.detectedLanguage,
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
  return rows.map((row) => ({ ...row, original: originalOf(row.original) }));
}

function storeCleaned(
  { id, contentHash, original, article }: Stored,
  { html: clean, words, detectedLanguage, ...columns }: PreparedBody,
): Promise<void> {
  const { html, pictures } = splitPictures(id, clean);
  return db().transaction(async (tx) => {
    // A cleaning that a crash undoes is simply done again, so it need not wait for the disk.
    await tx.execute("set local synchronous_commit = off");
    // The post's row is locked first, as in a refresh. An edit or an article that came meanwhile makes this work stale.
    await tx.select({ id: posts.id }).from(posts).where(eq(posts.id, id)).for("no key update");
    const stillSame = sql`(select content_hash from posts where id = ${id}) = ${contentHash}
      and exists (select from full_texts where post_id = ${id} and article is not null) = ${article !== null}`;
    const isToDo = and(eq(postBodies.postId, id), OUTDATED, stillSame);
    // Most posts come out as they were, and then nothing need be indexed or drawn again.
    const same = and(
      eq(postBodies.html, html),
      sql`(select body_hash is not distinct from ${columns.bodyHash}
      and teaser = ${columns.teaser} and title_hash is not distinct from ${columns.titleHash} from posts where id = ${id})`,
    );
    const [toDo] = await tx
      .select({ same: sql<boolean>`${same}` })
      .from(postBodies)
      .where(isToDo);
    if (!toDo || (toDo.same && (await setCleanerVersion(tx, [id], CLEANER_VERSION)))) return;
    await replaceBodies(tx, [{ postId: id, original, html, cleanerVersion: CLEANER_VERSION }]);
    if (toDo.same) return;
    await storePictures(tx, pictures, [id]);
    await tx.update(posts).set(columns).where(eq(posts.id, id));
    await upsertRows(tx, unindexedPosts, unindexedPosts.postId, [{ postId: id, words }]);
    await queueLinks(tx, [id]);
    await notifyPagesChanged(tx);
  });
}

/** A blog's detections are stored together, so that its usual language does not swing with each post. */
async function storeDetections(cleaned: Cleaned[]): Promise<void> {
  const news = cleaned.filter(({ stored, body }) => body.detectedLanguage !== stored.detectedLanguage);
  for (const blogId of new Set(news.map(({ stored }) => stored.blogId))) {
    const rows = news
      .filter(({ stored }) => stored.blogId === blogId)
      .map(({ stored, body }) => ({ id: stored.id, hash: stored.contentHash, language: body.detectedLanguage }));
    await db().transaction(async (tx) => {
      await tx.execute("set local synchronous_commit = off");
      const [blog] = await tx.select().from(blogs).where(eq(blogs.id, blogId)).for("no key update");
      if (!blog) return;
      await tx.execute(sql`
        update posts set detected_language = given.language
        from json_to_recordset(${JSON.stringify(rows)}::text::json) given(id bigint, hash text, language text)
        where posts.id = given.id and content_hash = given.hash`);
      await updateListings(tx, await settleLanguages(tx, blog));
    });
  }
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
      if (body) cleaned.push({ stored, body });
      else await packAsItIs(stored.id);
      after = stored.id;
    }
    // Languages come first, because a post that is marked as cleaned is not looked at again.
    await storeDetections(cleaned);
    for (const { stored, body } of cleaned) await storeCleaned(stored, body);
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
