import { eq, type SQL } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type Blog, blogs, type Party } from "@/db/schema";
import { type LoggedAction, logDecision } from "@/lib/audit/moderation-log";
import { requireReason } from "@/lib/audit/reasons";
import { type Actor, Forbidden, isModerator, requireSignedIn } from "@/lib/base/permissions";
import { notifyPagesChanged } from "@/lib/planet/page-changes";

/** A blog, and the person who is about to act on it, as its owner or as a moderator. */
export interface Managed {
  actor: Actor;
  blog: Blog;
  party: Party;
}

const NOT_YOURS = "Only the blog’s owner or a moderator can do that.";

function asOwnerOrModerator(actor: Actor, blog: Blog | undefined): Managed {
  if (blog && blog.ownerId === actor.id) return { actor, blog, party: "owner" };
  if (blog && isModerator(actor)) return { actor, blog, party: "moderator" };
  throw new Forbidden(NOT_YOURS);
}

function selectBlog(tx: Database, where: SQL): Promise<Blog[]> {
  return tx.select().from(blogs).where(where).for("no key update");
}

/** For its owner or a moderator. In a transaction, the blog stays locked against a refresh or another decision. */
export async function managedBlog(tx: Database, actor: Actor | null, id: number): Promise<Managed> {
  requireSignedIn(actor);
  return asOwnerOrModerator(actor, (await selectBlog(tx, eq(blogs.id, id)))[0]);
}

export async function managedBlogBySlug(actor: Actor | null, slug: string): Promise<Managed> {
  requireSignedIn(actor);
  return asOwnerOrModerator(actor, (await db().select().from(blogs).where(eq(blogs.slug, slug)))[0]);
}

export async function ownBlog(tx: Database, actor: Actor | null, id: number): Promise<Blog> {
  const { blog, party } = await managedBlog(tx, actor, id);
  if (party !== "owner") throw new Forbidden("Only the blog’s owner can do that.");
  return blog;
}

/** A moderator who uses a moderator's power on their own blog is logged as on any other, but owes no reason. */
export function actingAsModerator(managed: Managed, refusal: string): Managed {
  if (!isModerator(managed.actor)) throw new Forbidden(refusal);
  return { ...managed, party: "moderator" };
}

/** An owner answers to nobody for their own blog. A moderator gives a reason, which is logged and returned. */
export async function logManagerAction(
  tx: Database,
  { actor, blog, party }: Managed,
  action: LoggedAction,
  givenReason: string,
): Promise<string | null> {
  if (party === "owner") {
    await notifyPagesChanged(tx);
    return null;
  }
  const reason = blog.ownerId === actor.id && !givenReason.trim() ? null : requireReason(givenReason);
  await logDecision(tx, { actor, action, subject: blog.name, blogId: blog.id, reason });
  return reason;
}

export async function blogsOwnedBy(actor: Actor | null): Promise<Blog[]> {
  requireSignedIn(actor);
  return db().select().from(blogs).where(eq(blogs.ownerId, actor.id)).orderBy(blogs.name);
}
