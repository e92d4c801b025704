import { and, eq, gt, lt } from "drizzle-orm";
import { db } from "@/db/client";
import { postBodies, postSearch, posts } from "@/db/schema";
import { log } from "@/lib/base/log";
import { CLEANER_VERSION } from "@/lib/feeds/clean/version";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import type { PreparedBody } from "@/lib/posts/prepare";
import { cleanBodyInThread } from "./threads";

const OUTDATED = lt(postBodies.cleanerVersion, CLEANER_VERSION);

function storeCleaned(id: number, { html, words, ...columns }: PreparedBody): Promise<void> {
  return db().transaction(async (tx) => {
    // The post's row first, as in a refresh. If one edited the post meanwhile, its body is no longer outdated.
    await tx.select({ id: posts.id }).from(posts).where(eq(posts.id, id)).for("no key update");
    const updated = await tx
      .update(postBodies)
      .set({ html, words, cleanerVersion: CLEANER_VERSION })
      .where(and(eq(postBodies.postId, id), OUTDATED));
    if (updated.count === 0) return;
    await tx.update(posts).set(columns).where(eq(posts.id, id));
    await tx.update(postSearch).set({ vector: null }).where(eq(postSearch.postId, id));
    await notifyPagesChanged(tx);
  });
}

/** Carries a fix in the cleaner to the posts that an earlier version cleaned. */
export async function recleanPosts(signal: AbortSignal): Promise<void> {
  for (let after = 0; !signal.aborted; ) {
    const batch = await db()
      .select({
        id: posts.id,
        title: posts.title,
        tags: posts.tags,
        attachments: posts.attachments,
        original: { content: postBodies.original, type: postBodies.originalType, base: postBodies.originalBase },
      })
      .from(postBodies)
      .innerJoin(posts, eq(posts.id, postBodies.postId))
      .where(and(OUTDATED, gt(postBodies.postId, after)))
      .orderBy(postBodies.postId)
      .limit(100);
    if (batch.length === 0) return;
    for (const { id, ...stored } of batch) {
      const cleaned = await cleanBodyInThread(stored).catch((err: unknown) =>
        log().error({ err, post: id }, "post not cleaned"),
      );
      if (cleaned) await storeCleaned(id, cleaned);
      after = id;
    }
  }
}
