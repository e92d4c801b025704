import { setTimeout as sleep } from "node:timers/promises";
import { and, not, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { hasCome } from "@/db/clock";
import { hubSubscriptions as subscriptions } from "@/db/schema";
import { MINUTE } from "@/lib/base/text/dates";
import { requestCheck } from "@/lib/blogs/members";

const DEBOUNCE_MS = 1500;

// A hub that never stops pushing gets one fetch a minute.
const HAS_HAD_ENOUGH = sql`(select count(*) >= 10 and max(at) > now() - interval '1 minute' from fetches
  where fetches.blog_id = hub_subscriptions.blog_id and at between now() - interval '10 minutes' and now())`;
const PUSH_BROUGHT_A_POST = sql<boolean>`exists (select from posts
  where posts.blog_id = hub_subscriptions.blog_id and seen_at >= hub_subscriptions.last_push_at)`;

/** Makes the blogs due whose hubs have pushed, and once more a little later if that fetch found no new post. */
export async function answerPushes(signal: AbortSignal): Promise<void> {
  const count = await db().transaction(async (tx) => {
    const pushed = await tx
      .update(subscriptions)
      .set({ pushWaits: false, recheckAt: sql`now() + interval '15 seconds'` })
      .where(and(subscriptions.pushWaits, not(HAS_HAD_ENOUGH)))
      .returning({ blogId: subscriptions.blogId });
    const rechecked = await tx
      .update(subscriptions)
      .set({ recheckAt: null })
      .where(and(hasCome(subscriptions.recheckAt, MINUTE), not(subscriptions.pushWaits)))
      .returning({ blogId: subscriptions.blogId, found: PUSH_BROUGHT_A_POST });
    const due = [...pushed, ...rechecked.filter(({ found }) => !found)];
    for (const blogId of new Set(due.map((each) => each.blogId))) await requestCheck(tx, blogId);
    return pushed.length;
  });
  // A chore runs once more however often it is woken meanwhile, so a burst of pushes becomes one more fetch.
  if (count > 0) await sleep(DEBOUNCE_MS, null, { signal }).catch(() => {});
}
