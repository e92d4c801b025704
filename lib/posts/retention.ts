import { and, eq, inArray, isNull, lt, notExists } from "drizzle-orm";
import { db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { isAmong } from "@/db/params";
import { fullTexts, indexedPosts, posts, savedPosts, unindexedPosts } from "@/db/schema";
import { DAY } from "@/lib/base/text/dates";
import { settledTime } from "@/lib/blogs/fetch-history";
import { loadPlanet } from "@/lib/planet/settings";
import { deleteBodies } from "./bodies";
import { changePosts } from "./listings";

const BATCH = 500;

const ERASED = {
  title: null,
  teaser: "",
  authors: [],
  tags: [],
  source: null,
  attachments: [],
  heldFor: null,
  probeAt: null,
};

function expireBatch(cutOff: Date): Promise<number> {
  return db().transaction(async (tx) => {
    const unsaved = notExists(
      tx.select({ postId: savedPosts.postId }).from(savedPosts).where(eq(savedPosts.postId, posts.id)),
    );
    const old = and(lt(posts.placedAt, cutOff), isNull(posts.expiredAt), unsaved);
    const locked = await tx
      .select({ id: posts.id })
      .from(posts)
      .where(old)
      .limit(BATCH)
      .for("update", { skipLocked: true });
    // Saving a post waits for that lock, so a second look cannot miss one that was being saved.
    const expiring = and(isAmong(posts.id, locked), unsaved);
    const ids = tx.select({ id: posts.id }).from(posts).where(expiring);
    await deleteBodies(tx, ids.getSQL());
    for (const table of [fullTexts, indexedPosts, unindexedPosts]) {
      await tx.delete(table).where(inArray(table.postId, ids));
    }
    return changePosts(tx, expiring, { ...ERASED, expiredAt: await currentTime(tx) });
  });
}

export async function expireOldPosts(signal: AbortSignal): Promise<void> {
  const { retentionDays } = await loadPlanet();
  if (retentionDays === null) return;
  const cutOff = new Date((await settledTime()).getTime() - retentionDays * DAY);
  for (let expired = BATCH; expired > 0 && !signal.aborted; ) expired = await expireBatch(cutOff);
}
