import { and, desc, eq, lt, sql } from "drizzle-orm";
import { type Database, db, only } from "@/db/client";
import { blogs, moderationLog, users } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { counted } from "@/lib/base/text/count";
import { notifyPagesChanged } from "@/lib/planet/page-changes";

/** Each action's wording, whether `/log` shows it, and what undoing it is called if it can be undone. */
const ACTIONS = {
  approve: ["approved", true, "undid the approval of"],
  "approve-address": ["approved a new feed address for", true, "undid the approval of a new feed address for"],
  "approve-claim": ["approved a new owner for", true, "undid the approval of a new owner for"],
  reject: ["rejected", false, "undid the rejection of"],
  "ask-changes": ["asked for changes to", false, "undid asking for changes to"],
  add: ["added", true],
  import: ["imported", true],
  edit: ["edited", false],
  note: ["left a note on", false],
  pause: ["paused", true, "undid the pausing of"],
  retire: ["retired", true, "undid the retiring of"],
  resume: ["resumed", true, "undid the resuming of"],
  suspend: ["suspended", true, "undid the suspension of"],
  unsuspend: ["lifted the suspension of", true, "put back the suspension of"],
  leave: ["removed their own blog", true],
  "hide-post": ["hid a post of", true, "undid the hiding of a post of"],
  "show-post": ["restored a post of", true, "undid the restoring of a post of"],
  recategorise: ["recategorised a post of", false],
  release: ["released held posts of", true, "undid the release of held posts of"],
  discard: ["discarded held posts of", true, "undid the discarding of held posts of"],
  trust: ["chose to trust again the feed of", true, "undid trusting the feed of"],
  "dismiss-report": ["dismissed a report on", false, "reopened a report on"],
  "keep-look": ["accepted the new name or face of", false, "undid accepting the new name or face of"],
  "revert-look": ["reverted the name or face of", false, "undid reverting the name or face of"],
  bar: ["barred", false],
  unbar: ["lifted the bar on", false],
  "suspend-account": ["suspended the account of", true, "undid the suspension of the account of"],
  "unsuspend-account": ["lifted the suspension of the account of", true, "put back the suspension of the account of"],
  "change-role": ["changed the role of", false],
} as const;

export type LoggedAction = keyof typeof ACTIONS;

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
  const isPublic = ACTIONS[action][1] && !byOwner;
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

const VERBS = new Map<string, string | undefined>(
  Object.entries(ACTIONS).flatMap(([action, [verb, , undoing]]) => [
    [action, verb],
    [`undo-${action}`, undoing],
  ]),
);

/** The words between an entry's actor and its subject. */
export function verbOf({ action, postCount }: StoredEntry): string {
  const verb = VERBS.get(action) ?? action;
  return postCount === null ? verb : verb.replace("held posts", counted(postCount, "held post"));
}

export const OPERATOR = "The operator";

/** `name` is that of the entry's actor, if they still have an account. */
export function actorOf({ action, actorId }: StoredEntry, name: string | null): string {
  // Anyone can call themselves anything, so the only names in the log are those of moderators.
  if (action === "leave") return "An owner";
  return name ?? (actorId ? "A former member" : OPERATOR);
}

export interface LogEntry {
  id: number;
  at: Date;
  actor: string;
  verb: string;
  subject: string;
  blogSlug: string | null;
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
    verb: verbOf(entry),
    subject: withoutMailAddresses(entry.subject),
    blogSlug,
    reason: entry.reason && withoutMailAddresses(entry.reason),
  }));
  return { entries, older: rows.length > PAGE_SIZE ? (entries.at(-1)?.id ?? null) : null };
}
