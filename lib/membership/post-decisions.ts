import { eq } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { categories, type Post, posts } from "@/db/schema";
import { recordDecision, standingDecision, TooLate, tooLateFor, type Undoing } from "@/lib/audit/decision-records";
import { logDecision } from "@/lib/audit/moderation-log";
import { reasonField, withReason } from "@/lib/audit/reasons";
import { checkboxField, idField, idsField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, Forbidden, isModerator, requireModerator, requireSignedIn } from "@/lib/base/permissions";
import { headlineWording } from "@/lib/base/text/headline";
import { actingAsModerator, logUndoable, type Managed, managedBlog } from "@/lib/blogs/managed-blog";
import { tellOwner, tellOwnerOfUndoing } from "@/lib/blogs/owner-mail";
import { changePosts } from "@/lib/posts/listings";
import { closeReports, reopenReports } from "./open-reports";

/** For its blog's owner or a moderator. The blog stays locked until the transaction ends. */
export async function managedPost(tx: Database, actor: Actor | null, id: number): Promise<Managed & { post: Post }> {
  requireSignedIn(actor);
  const [found] = await tx.select({ blogId: posts.blogId }).from(posts).where(eq(posts.id, id));
  const managed = await managedBlog(tx, actor, found?.blogId ?? 0);
  // Read again now that the blog is locked.
  const [post] = await tx.select().from(posts).where(eq(posts.id, id));
  if (!post) throw new Forbidden(phrase("manage.postGone"));
  return { ...managed, post };
}

export const postDecisionSchema = z.object({ id: idField, reason: reasonField });

interface Before extends Pick<Post, "hiddenBy" | "hiddenReason"> {
  withdrawnAt: string | null;
  /** The reports that hiding the post closed. */
  reports: { id: number }[];
}

function stateOf({ hiddenBy, hiddenReason, withdrawnAt }: Post, closed: Before["reports"]): Before {
  return { hiddenBy, hiddenReason, withdrawnAt: withdrawnAt?.toISOString() ?? null, reports: closed };
}

/** Gives the decision's id. With `seenAt`, it is refused if the post's reports were dismissed since. */
export function hidePost(actor: Actor | null, id: number, givenReason: string, seenAt?: Date): Promise<number> {
  return db().transaction(async (tx) => {
    const managed = await managedPost(tx, actor, id);
    const { blog, party, post } = managed;
    const item = { kind: "post", id } as const;
    if (post.hiddenBy === "moderator" || post.hiddenBy === party) throw await tooLateFor(tx, item);
    const dismissal = seenAt && isModerator(actor) && (await standingDecision(tx, ["reports"], id));
    if (dismissal && dismissal.entry.at > seenAt) throw new TooLate(dismissal);
    const { entryId, reason } = await logUndoable(tx, managed, "hide-post", givenReason);
    const text = withReason(phrase("manage.postHiddenMail", { headline: headlineWording(post) }), reason);
    const mailIds = reason
      ? [await tellOwner(tx, blog, phrase("manage.postHiddenSubject", { name: blog.name }), text)]
      : [];
    const closed = isModerator(actor) ? await closeReports(tx, id) : [];
    await recordDecision(tx, { entryId, item, blogId: blog.id, before: stateOf(post, closed), mailIds });
    await changePosts(tx, eq(posts.id, id), { hiddenBy: party, hiddenReason: reason });
    return entryId;
  });
}

/** In a list of posts, the pressed button names both the post and what to do with it. */
export const hideOrShowSchema = z
  .object({ reason: reasonField })
  .and(z.union([z.object({ show: idField }), z.object({ hide: idField })]));

/** Brings back a post that was hidden, discarded or withdrawn, and gives the decision's id. */
export function showPost(actor: Actor | null, id: number, givenReason: string): Promise<number> {
  return db().transaction(async (tx) => {
    const { post, ...asked } = await managedPost(tx, actor, id);
    const { blog } = asked;
    const managed =
      post.hiddenBy === "moderator" ? actingAsModerator(asked, phrase("manage.onlyModeratorShows")) : asked;
    const item = { kind: "post", id } as const;
    if (!post.hiddenBy && !post.withdrawnAt) throw await tooLateFor(tx, item);
    const { entryId, reason } = await logUndoable(tx, managed, "show-post", givenReason);
    const text = withReason(phrase("manage.postRestoredMail", { headline: headlineWording(post) }), reason);
    const mailIds = reason
      ? [await tellOwner(tx, blog, phrase("manage.postRestoredSubject", { name: blog.name }), text)]
      : [];
    await recordDecision(tx, { entryId, item, blogId: blog.id, before: stateOf(post, []), mailIds });
    await changePosts(tx, eq(posts.id, id), { hiddenBy: null, hiddenReason: null, withdrawnAt: null, probeAt: null });
    return entryId;
  });
}

export async function undoHidingOrShowing(tx: Database, undoing: Undoing): Promise<void> {
  const { blog, post } = await managedPost(tx, undoing.actor, undoing.itemId);
  // A moderator may have discarded the post since its owner hid it.
  if (post.hiddenBy === "moderator" && !undoing.entry.isPublic) throw new TooLate(undefined);
  const { reports: closed, withdrawnAt, ...hiding } = undoing.before as Before;
  await reopenReports(tx, closed);
  if (undoing.wasMailed) await tellOwnerOfUndoing(tx, blog);
  await changePosts(tx, eq(posts.id, post.id), {
    ...hiding,
    ...(withdrawnAt && { withdrawnAt: new Date(withdrawnAt) }),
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
