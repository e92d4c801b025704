import { and, eq, inArray, isNull } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { type Blog, blogs, decisions, moderationLog, precedents, users } from "@/db/schema";
import { findEntries } from "@/lib/audit/decision-records";
import { markEntries, markOf, submitterTrait, type Trait } from "@/lib/audit/marks";
import type { LoggedAction } from "@/lib/audit/moderation-log";
import { traitsToRemember } from "./sites";

const REMEMBERED: LoggedAction[] = ["suspend", "unsuspend", "retire", "pause", "hide-post", "leave"];
const SHOWN = 20;

/** Ties what moderators decided about a blog, and its leaving, to its feed, site and owner. It is safe to repeat. */
export async function rememberBlog(tx: Database, blog: Blog): Promise<void> {
  const { blogId, action, isPublic } = moderationLog;
  const entries = await findEntries(tx, and(eq(blogId, blog.id), inArray(action, REMEMBERED), isPublic.getSQL()), 200);
  const owners = await tx
    .select({ email: users.email })
    .from(users)
    .where(isAnyOf(users.id, [blog.ownerId]));
  const traits: Trait[] = [
    ...traitsToRemember(blog.feedUrl, blog.approvedUrl),
    ...blog.formerFeedKeys.map((value): Trait => ({ kind: "feed", value })),
    ...owners.map(({ email }) => submitterTrait(email)),
  ];
  const standing = entries.filter(({ record }) => !record?.undoneById).map(({ entry }) => entry.id);
  await markEntries(tx, standing, traits);
}

/** Suspensions from before there were precedents, or restored from an old backup, get theirs here. */
export async function rememberSuspendedBlogs(): Promise<void> {
  for (const blog of await db().select().from(blogs).where(eq(blogs.state, "suspended")))
    await rememberBlog(db(), blog);
}

export interface Precedent {
  id: number;
  at: Date;
  action: string;
  subject: string;
  reason: string | null;
  /** What it has in common with the thing being judged. */
  same: Trait["kind"][];
}

/** Earlier decisions that stand, newest first. The caller has checked that a moderator asks. */
export async function findPrecedents(traits: Trait[]): Promise<Precedent[]> {
  const kinds = new Map<string, Trait["kind"]>();
  for (const trait of traits) kinds.set(await markOf(trait), trait.kind);
  const found = await db()
    .select()
    .from(precedents)
    .where(isAnyOf(precedents.mark, [...kinds.keys()]));
  if (found.length === 0) return [];
  const ids = found.map(({ entryId }) => entryId);
  const entries = await findEntries(db(), and(isAnyOf(moderationLog.id, ids), isNull(decisions.undoneById)), 1000);
  // Many small decisions must not push a suspension out of sight.
  const shown = entries.filter(({ entry }, index) => index < SHOWN || entry.action.startsWith("suspend"));
  return shown.map(({ entry: { id, at, action, subject, reason } }) => {
    const shared = new Set(found.flatMap(({ mark, entryId }) => (entryId === id && kinds.get(mark)) || []));
    const closest = (["feed", "site", "domain"] as const).filter((kind) => shared.has(kind)).slice(0, 1);
    return { id, at, action, subject, reason, same: shared.has("submitter") ? [...closest, "submitter"] : closest };
  });
}
