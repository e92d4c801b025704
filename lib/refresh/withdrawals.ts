import { and, eq, lte, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { posts } from "@/db/schema";
import { nullIfRefused } from "@/lib/base/refusal";
import { fetchBytes } from "@/lib/net/fetch";
import { changePosts } from "@/lib/posts/listings";

// A cache may keep a deleted page alive for a while, so a link that still answers is asked again.
const PROBES = 3;
const BATCH = 20;

async function isGone(url: string, signal: AbortSignal): Promise<boolean> {
  const answer = await fetchBytes(url, { signal }).catch(nullIfRefused);
  return answer?.status === 404 || answer?.status === 410;
}

/** Withdraws the posts that left the middle of their feed and whose link is dead. */
export async function probeMissingPosts(signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    const due = db().select({ id: posts.id }).from(posts).where(lte(posts.probeAt, sql`now()`)).limit(BATCH);
    const batch = await db()
      .update(posts)
      .set({ probes: sql`${posts.probes} + 1`, probeAt: sql`now() + interval '6 hours'` })
      .where(sql`${posts.id} in ${due.for("no key update", { skipLocked: true })}`)
      .returning({ id: posts.id, url: posts.url, probes: posts.probes });
    if (batch.length === 0) return;
    await Promise.all(
      batch.map(async ({ id, url, probes }) => {
        // A post that came back into its feed meanwhile has no probe waiting.
        const stillMissing = and(eq(posts.id, id), sql`${posts.probeAt} is not null`);
        if (url && (await isGone(url, signal))) {
          await db().transaction((tx) => changePosts(tx, stillMissing, { withdrawnAt: new Date(), probeAt: null }));
        } else if (probes >= PROBES) {
          await db().update(posts).set({ probeAt: null }).where(stillMissing);
        }
      }),
    );
  }
}
