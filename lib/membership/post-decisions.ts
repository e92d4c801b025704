import { and, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { NOW } from "@/db/clock";
import { isAnyOf } from "@/db/params";
import { categories, type Post, posts, reports } from "@/db/schema";
import { logDecision } from "@/lib/audit/moderation-log";
import { reasonField } from "@/lib/audit/reasons";
import { checkboxField, idField, idsField } from "@/lib/base/fields";
import { type Actor, Forbidden, isModerator, requireModerator, requireSignedIn } from "@/lib/base/permissions";
import { headlineOf } from "@/lib/base/text/headline";
import { actingAsModerator, logManagerAction, type Managed, managedBlog } from "@/lib/blogs/managed-blog";
import { tellOwner } from "@/lib/blogs/owner-mail";
import { changePosts } from "@/lib/posts/listings";

async function managedPost(tx: Database, actor: Actor | null, id: number): Promise<Managed & { post: Post }> {
  requireSignedIn(actor);
  const [found] = await tx.select({ blogId: posts.blogId }).from(posts).where(eq(posts.id, id));
  const managed = await managedBlog(tx, actor, found?.blogId ?? 0);
  // Read again now that the blog is locked.
  const [post] = await tx.select().from(posts).where(eq(posts.id, id));
  if (!post) throw new Forbidden("That post is no longer on the planet.");
  return { ...managed, post };
}

export const postDecisionSchema = z.object({ id: idField, reason: reasonField });

export function hidePost(actor: Actor | null, id: number, givenReason: string): Promise<void> {
  return db().transaction(async (tx) => {
    const managed = await managedPost(tx, actor, id);
    const { blog, party, post } = managed;
    if (post.hiddenBy === "moderator") return;
    const reason = await logManagerAction(tx, managed, "hide-post", givenReason);
    if (reason)
      await tellOwner(
        tx,
        blog,
        `A post of ${blog.name} was hidden`,
        `A moderator hid “${headlineOf(post)}”.\n\nReason: ${reason}`,
      );
    if (isModerator(actor))
      await tx
        .update(reports)
        .set({ closedAt: NOW })
        .where(and(eq(reports.postId, id), isNull(reports.closedAt)));
    await changePosts(tx, eq(posts.id, id), { hiddenBy: party, hiddenReason: reason });
  });
}

/** In a list of posts, the pressed button names both the post and what to do with it. */
export const hideOrShowSchema = z
  .object({ reason: reasonField })
  .and(z.union([z.object({ show: idField }), z.object({ hide: idField })]));

/** Undoes hiding, discarding or a withdrawal. */
export function showPost(actor: Actor | null, id: number, givenReason: string): Promise<void> {
  return db().transaction(async (tx) => {
    const { post, ...asked } = await managedPost(tx, actor, id);
    const { blog } = asked;
    const managed =
      post.hiddenBy === "moderator"
        ? actingAsModerator(asked, "A moderator hid this post, so only a moderator can show it.")
        : asked;
    if (!post.hiddenBy && !post.withdrawnAt) return;
    const reason = await logManagerAction(tx, managed, "show-post", givenReason);
    if (reason)
      await tellOwner(
        tx,
        blog,
        `A post of ${blog.name} is back`,
        `A moderator restored “${headlineOf(post)}”.\n\nReason: ${reason}`,
      );
    await changePosts(tx, eq(posts.id, id), { hiddenBy: null, hiddenReason: null, withdrawnAt: null, probeAt: null });
  });
}

export const recategoriseSchema = z.object({ id: idField, categories: idsField, reset: checkboxField });

/** With null, the post goes back to its blog's categories. */
export async function recategorisePost(actor: Actor | null, id: number, chosen: number[] | null): Promise<void> {
  requireModerator(actor);
  await db().transaction(async (tx) => {
    const { blog } = await managedPost(tx, actor, id);
    const existing =
      chosen && (await tx.select({ id: categories.id }).from(categories).where(isAnyOf(categories.id, chosen)));
    await logDecision(tx, { actor, action: "recategorise", subject: blog.name, blogId: blog.id });
    await changePosts(tx, eq(posts.id, id), { categoryIds: existing?.map((category) => category.id) ?? null });
  });
}
