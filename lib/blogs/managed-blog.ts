import { eq, type SQL } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type Blog, blogs, type Party } from "@/db/schema";
import { type LoggedAction, logDecision, type NewEntry } from "@/lib/audit/moderation-log";
import { requireReason } from "@/lib/audit/reasons";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { type Actor, Forbidden, isModerator, requireSignedIn } from "@/lib/base/permissions";
import { notifyPagesChanged } from "@/lib/planet/page-changes";

/** A blog, and the person who is about to act on it, as its owner or as a moderator. */
export interface Managed {
  actor: Actor;
  blog: Blog;
  party: Party;
}

const NOT_YOURS = phrase("feeds.onlyOwnerOrModerator");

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
  if (party !== "owner") throw new Forbidden(phrase("feeds.onlyOwner"));
  return blog;
}

/** A moderator who uses a moderator's power on their own blog is logged as on any other, but owes no reason. */
export function actingAsModerator(managed: Managed, refusal: Wording): Managed {
  if (!isModerator(managed.actor)) throw new Forbidden(refusal);
  return { ...managed, party: "moderator" };
}

function reasonOwed({ actor, blog }: Managed, givenReason: string): string | null {
  return blog.ownerId === actor.id && !givenReason.trim() ? null : requireReason(givenReason);
}

export function entryAbout({ actor, blog, party }: Managed): Omit<NewEntry, "action"> {
  const byOwner = party === "owner";
  return { actor, subject: blog.name, blogId: blog.id, byOwner, subjectUserId: byOwner ? actor.id : undefined };
}

/** An owner answers to nobody for their own blog. A moderator gives a reason, which is logged and returned. */
export async function logManagerAction(
  tx: Database,
  managed: Managed,
  action: LoggedAction,
  givenReason: string,
): Promise<string | null> {
  if (managed.party === "owner") {
    await notifyPagesChanged(tx);
    return null;
  }
  const reason = reasonOwed(managed, givenReason);
  await logDecision(tx, { ...entryAbout(managed), action, reason });
  return reason;
}

/** The same for a decision that can be undone. An owner's is logged too, in private. */
export async function logUndoable(
  tx: Database,
  managed: Managed,
  action: LoggedAction,
  givenReason: string,
): Promise<{ entryId: number; reason: string | null }> {
  const reason = managed.party === "owner" ? null : reasonOwed(managed, givenReason);
  return { entryId: await logDecision(tx, { ...entryAbout(managed), action, reason }), reason };
}

export async function blogsOwnedBy(actor: Actor | null): Promise<Blog[]> {
  requireSignedIn(actor);
  return db().select().from(blogs).where(eq(blogs.ownerId, actor.id)).orderBy(blogs.name);
}
