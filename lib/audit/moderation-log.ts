import { and, desc, eq, lt, sql } from "drizzle-orm";
import { type Database, db, only } from "@/db/client";
import { blogs, type HoldCause, moderationLog, users } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { isPublicAction, type LoggedAction, sentenceOf } from "./log-actions";

export type { LoggedAction };

export type StoredEntry = typeof moderationLog.$inferSelect;

export interface NewEntry {
  /** Null for the operator at the command line. */
  actor: Actor | null;
  action: LoggedAction;
  subject: string;
  /** The person whom the subject names, or who chose it. */
  subjectUserId?: number;
  blogId?: number;
  postCount?: number;
  holdCauses?: HoldCause[];
  reason?: string | null;
  /** What an owner does with their own blog is never public. */
  byOwner?: boolean;
}

async function append(tx: Database, entry: typeof moderationLog.$inferInsert): Promise<number> {
  const { id } = only(await tx.insert(moderationLog).values(entry).returning({ id: moderationLog.id }));
  await notifyPagesChanged(tx);
  return id;
}

/** Call it in the transaction that makes the change. Gives the entry's id. */
export function logDecision(tx: Database, { actor, action, reason, byOwner, ...about }: NewEntry): Promise<number> {
  const isPublic = isPublicAction(action) && !byOwner;
  return append(tx, { actorId: actor?.id, action, ...about, reason: reason || null, isPublic });
}

/** Adds an entry that is as public as the one that it takes back. */
export function logUndoing(
  tx: Database,
  actor: Actor,
  { id, at, ...undone }: StoredEntry,
  reason: string,
): Promise<number> {
  return append(tx, { ...undone, actorId: actor.id, action: `undo-${undone.action}`, reason: reason || null });
}

export const OPERATOR = "The operator";

/** `name` is that of the entry's actor, if they still have an account. */
export function actorOf(
  { action, actorId, subjectUserId, blogId, isPublic }: StoredEntry,
  name: string | null,
): string {
  // Anyone can call themselves anything, so the only names in the log are those of moderators.
  const byOwner = !isPublic && blogId !== null && actorId !== null && actorId === subjectUserId;
  if (byOwner || action === "leave") return "An owner";
  return name ?? (actorId ? "A former member" : OPERATOR);
}

export interface LogEntry {
  id: number;
  at: Date;
  actor: string;
  /** It has `{actor}` and `{subject}` where the names go. */
  sentence: string;
  subject: string;
  blogSlug: string | null;
  holdCauses: HoldCause[];
  reason: string | null;
}

const PAGE_SIZE = 50;

/** People put addresses in names and reasons too. */
function withoutMailAddresses(text: string): string {
  return text.replace(/[^\s@<>()]{1,64}@[^\s@<>()]+\.[\p{L}\d]+/gu, "[address removed]");
}

export async function publicLog(beforeId: number | null): Promise<{ entries: LogEntry[]; older: number | null }> {
  const rows = await db()
    .select({
      entry: moderationLog,
      actor: users.name,
      blogSlug: sql<string | null>`case when ${blogs.state} <> 'suspended' then ${blogs.slug} end`,
    })
    .from(moderationLog)
    .leftJoin(users, eq(users.id, moderationLog.actorId))
    .leftJoin(blogs, eq(blogs.id, moderationLog.blogId))
    .where(and(eq(moderationLog.isPublic, true), beforeId ? lt(moderationLog.id, beforeId) : undefined))
    .orderBy(desc(moderationLog.id))
    .limit(PAGE_SIZE + 1);
  const entries = rows.slice(0, PAGE_SIZE).map(({ entry, actor, blogSlug }) => ({
    id: entry.id,
    at: entry.at,
    actor: withoutMailAddresses(actorOf(entry, actor)),
    sentence: sentenceOf(entry),
    holdCauses: entry.holdCauses ?? [],
    subject: withoutMailAddresses(entry.subject),
    blogSlug,
    reason: entry.reason && withoutMailAddresses(entry.reason),
  }));
  return { entries, older: rows.length > PAGE_SIZE ? (entries.at(-1)?.id ?? null) : null };
}
