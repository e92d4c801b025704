import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { currentTime, hasCome } from "@/db/clock";
import { posts } from "@/db/schema";
import { nullIfRefused } from "@/lib/base/refusal";
import { HOUR } from "@/lib/base/text/dates";
import { fetchBytes, speaksForAddress } from "@/lib/net/fetch";
import { changePosts } from "@/lib/posts/listings";

// A cache may keep a deleted page alive for a while, so a link that still answers is asked again.
const PROBES = 3;
const BATCH = 20;

async function isGone(url: string, signal: AbortSignal): Promise<boolean> {
  const answer = await fetchBytes(url, { signal }).catch(nullIfRefused);
  return answer !== null && [404, 410].includes(answer.status) && speaksForAddress(answer);
}

/** Withdraws the posts that left the middle of their feed and whose link is dead. */
export async function probeMissingPosts(signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    const due = db()
      .select({ id: posts.id })
      .from(posts)
      .where(hasCome(posts.probeAt, 6 * HOUR))
      .limit(BATCH);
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
          await db().transaction(async (tx) =>
            changePosts(tx, stillMissing, { withdrawnAt: await currentTime(tx), probeAt: null }),
          );
        } else if (probes >= PROBES) {
          await db().update(posts).set({ probeAt: null }).where(stillMissing);
        }
      }),
    );
  }
}
