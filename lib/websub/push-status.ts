import { and, eq, not, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { hubSubscriptions as subscriptions } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { fromNow } from "@/lib/base/text/dates";
import { managedBlog } from "@/lib/blogs/managed-blog";

/** Whether pushes arrive for a blog, in words, for its owner and moderators. Of several hubs it tells of the best. */
export async function describePushes(actor: Actor | null, blogId: number): Promise<string | null> {
  const { blog } = await managedBlog(db(), actor, blogId);
  if (blog.state !== "active" || blog.hubTopic === null) return null;
  const [firstHub] = blog.hubUrls;
  if (!firstHub) return "None, because the feed names no WebSub hub. New posts come with the next check.";
  const isLive = sql<boolean>`coalesce(${subscriptions.expiresAt} > now(), false)`;
  const { hubUrl, lastPushAt, problem } = subscriptions;
  const [best] = await db()
    .select({ hubUrl, lastPushAt, problem, isLive })
    .from(subscriptions)
    .where(and(eq(subscriptions.blogId, blogId), not(subscriptions.ending)))
    .orderBy(sql`${isLive} desc, ${lastPushAt} desc nulls last`);
  const { host } = new URL(best?.hubUrl ?? firstHub);
  if (best?.isLive && best.lastPushAt)
    return `Arriving from the hub at ${host}. The last came ${fromNow(best.lastPushAt)}.`;
  if (best?.isLive) return `Subscribed at the hub at ${host}. No push has come yet.`;
  if (best?.problem)
    return `Not arriving from ${host}. ${best.problem} The planet will ask again, and its checks go on.`;
  return `Waiting for the hub at ${host} to confirm the subscription.`;
}
