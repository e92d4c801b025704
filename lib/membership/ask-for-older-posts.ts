import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { blogs } from "@/db/schema";
import { spend } from "@/lib/accounts/rate-limit";
import { reasonField } from "@/lib/audit/reasons";
import { idField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { logManagerAction, managedBlog } from "@/lib/blogs/managed-blog";
import { queueJob } from "@/lib/queue/jobs";
import { obstacleToOlderPosts } from "@/lib/refresh/older-posts";

export const olderPostsSchema = z.object({ id: idField, reason: reasonField });

/** A blog's older pages are fetched once. Asking again only goes on from a page that failed. */
export async function askForOlderPosts(
  actor: Actor | null,
  { id, reason }: z.output<typeof olderPostsSchema>,
): Promise<void> {
  requireSignedIn(actor);
  await managedBlog(db(), actor, id);
  await spend("feed-check", actor.id);
  await db().transaction(async (tx) => {
    const managed = await managedBlog(tx, actor, id);
    const { blog } = managed;
    if (blog.olderPostsDueAt) return;
    const before = blog.olderPosts ?? { nextUrl: blog.feedUrl, pages: 0, added: 0, note: null };
    const obstacle = before.nextUrl ? obstacleToOlderPosts(blog) : phrase("manage.olderPostsFetched");
    if (obstacle) throw new Refusal(obstacle);
    await logManagerAction(tx, managed, "edit", reason);
    const moments = [await currentTime(tx), blog.retryAfter ?? 0, before.notBefore ?? 0].map((each) =>
      new Date(each).getTime(),
    );
    const olderPosts = { ...before, note: null, nextUrl: before.pages === 0 ? blog.feedUrl : before.nextUrl };
    await tx
      .update(blogs)
      .set({ olderPosts, olderPostsDueAt: new Date(Math.max(...moments)) })
      .where(eq(blogs.id, id));
    await queueJob(tx, "fetch-older-posts");
  });
}
