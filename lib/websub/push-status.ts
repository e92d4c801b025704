import { and, eq, not, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { hubSubscriptions as subscriptions } from "@/db/schema";
import { fromNowValue, phrase, type Wording } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";

import { managedBlog } from "@/lib/blogs/managed-blog";

/** Whether pushes arrive for a blog, in words, for its owner and moderators. Of several hubs it tells of the best. */
export async function describePushes(actor: Actor | null, blogId: number): Promise<Wording | null> {
  const { blog } = await managedBlog(db(), actor, blogId);
  if (blog.state !== "active" || blog.hubTopic === null) return null;
  const [firstHub] = blog.hubUrls;
  if (!firstHub) return phrase("feeds.pushesNoHub");
  const isLive = sql<boolean>`coalesce(${subscriptions.expiresAt} > now(), false)`;
  const { hubUrl, lastPushAt, problem } = subscriptions;
  const [best] = await db()
    .select({ hubUrl, lastPushAt, problem, isLive })
    .from(subscriptions)
    .where(and(eq(subscriptions.blogId, blogId), not(subscriptions.ending)))
    .orderBy(sql`${isLive} desc, ${lastPushAt} desc nulls last`);
  const { host } = new URL(best?.hubUrl ?? firstHub);
  if (best?.isLive && best.lastPushAt)
    return phrase("feeds.pushesArriving", { host, when: fromNowValue(best.lastPushAt) });
  if (best?.isLive) return phrase("feeds.pushesSubscribed", { host });
  if (best?.problem) return phrase("feeds.pushesFailing", { host, problem: best.problem });
  return phrase("feeds.pushesWaiting", { host });
}
