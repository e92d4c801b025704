import { desc, eq, gt } from "drizzle-orm";
import { db } from "@/db/client";
import { type Channel, channels, type Delivery, deliveries, posts } from "@/db/schema";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { headlineOf } from "@/lib/base/text/headline";

const LISTED_DELIVERIES = 30;

/** All that a page may know of a channel. `server` has no path, since a webhook's path is its secret. */
export type ShownChannel = Omit<Channel, "address" | "secret"> & { server: string };

export async function listChannels(actor: Actor | null): Promise<ShownChannel[]> {
  requireAdmin(actor);
  const all = await db().select().from(channels).orderBy(channels.name, channels.id);
  return all.map(({ address, secret, ...shown }) => ({ ...shown, server: new URL(address).origin }));
}

/** One failure is common, and mends itself. */
export async function isAnyChannelFailing(actor: Actor | null): Promise<boolean> {
  requireAdmin(actor);
  return (await db().$count(channels, gt(channels.failures, 1))) > 0;
}

export interface ShownDelivery extends Pick<Delivery, "id" | "state" | "problem" | "createdAt"> {
  /** Null when the post has been deleted. */
  subject: string | null;
}

export async function recentDeliveries(actor: Actor | null, channelId: number): Promise<ShownDelivery[]> {
  requireAdmin(actor);
  const { id, state, problem, createdAt, message } = deliveries;
  const rows = await db()
    .select({ id, state, problem, createdAt, message, title: posts.title, teaser: posts.teaser })
    .from(deliveries)
    .leftJoin(posts, eq(posts.id, deliveries.postId))
    .where(eq(deliveries.channelId, channelId))
    .orderBy(desc(id))
    .limit(LISTED_DELIVERIES);
  return rows.map(({ message, title, teaser, ...delivery }) => ({
    ...delivery,
    subject: teaser === null ? (message?.text ?? null) : headlineOf({ title, teaser }),
  }));
}
