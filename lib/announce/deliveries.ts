import { and, eq, lt, ne, type SQL, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { nowPlus } from "@/db/clock";
import { type Channel, type DeliveryProblem, type DeliveryState, deliveries } from "@/db/schema";
import { DAY } from "@/lib/base/text/dates";

/** For this long an announcement can be taken down. */
const KEPT_MS = 365 * DAY;

/**
 * A post that only grew too old to keep is not off the site. One that another blog's copy stands in for is, if that
 * copy has been taken down.
 */
export const POST_IS_OFF_THE_SITE = sql`(deliveries.post_id is not null and not exists (
  select from posts join blogs on blogs.id = posts.blog_id
  where posts.id = coalesce((select duplicate_of from listings where post_id = deliveries.post_id), deliveries.post_id)
  and blogs.state <> 'suspended' and num_nonnulls(held_for, filtered_by, hidden_by, withdrawn_at) = 0))`;

export function deliveriesOf(channel: Pick<Channel, "id">, state: DeliveryState): SQL | undefined {
  return and(eq(deliveries.channelId, channel.id), eq(deliveries.state, state));
}

interface Ending {
  state: Exclude<DeliveryState, "waiting">;
  /** Left out, the last failure stays. */
  problem?: DeliveryProblem | null;
  remoteId?: string | null;
}

/** Ends the deliveries that `where` picks. */
export async function settle(tx: Database, where: SQL | undefined, ending: Ending): Promise<void> {
  const message = sql`case when ${deliveries.postId} is null then ${deliveries.message} end`;
  await tx
    .update(deliveries)
    .set({ ...ending, message })
    .where(where);
}

export async function removeOldDeliveries(): Promise<void> {
  await db()
    .delete(deliveries)
    .where(and(lt(deliveries.createdAt, nowPlus(-KEPT_MS)), ne(deliveries.state, "waiting")));
}
