import { and, desc, eq, lt, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { blogs, moderationLog, users } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { notifyPagesChanged } from "@/lib/planet/page-changes";

/** Each action's wording, and whether `/log` shows it. */
const ACTIONS = {
  approve: ["approved", true],
  "approve-address": ["approved a new feed address for", true],
  "approve-claim": ["approved a new owner for", true],
  reject: ["rejected", false],
  "ask-changes": ["asked for changes to", false],
  add: ["added", true],
  import: ["imported", true],
  edit: ["edited", false],
  pause: ["paused", true],
  retire: ["retired", true],
  resume: ["resumed", true],
  suspend: ["suspended", true],
  unsuspend: ["lifted the suspension of", true],
  leave: ["removed their own blog", true],
  "hide-post": ["hid a post of", true],
  "show-post": ["restored a post of", true],
  recategorise: ["recategorised a post of", false],
  release: ["released held posts of", false],
  discard: ["discarded held posts of", false],
  "dismiss-report": ["dismissed a report on", false],
  "suspend-account": ["suspended the account of", true],
  "unsuspend-account": ["lifted the suspension of the account of", true],
  "change-role": ["changed the role of", false],
} as const;

export type LoggedAction = keyof typeof ACTIONS;

interface Decision {
  /** Null for the operator at the command line. */
  actor: Actor | null;
  action: LoggedAction;
  subject: string;
  /** The person whom the subject names, or who chose it. */
  subjectUserId?: number;
  blogId?: number;
  reason?: string | null;
}

/** Call it in the transaction that makes the change. */
export async function logDecision(tx: Database, { actor, action, reason, ...about }: Decision): Promise<void> {
  const [, isPublic] = ACTIONS[action];
  await tx.insert(moderationLog).values({ actorId: actor?.id, action, ...about, reason: reason || null, isPublic });
  await notifyPagesChanged(tx);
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
const VERBS = new Map(Object.entries(ACTIONS).map(([action, [verb]]) => [action, verb]));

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
    actor: withoutMailAddresses(actor ?? (entry.actorId ? "A former member" : "The operator")),
    verb: VERBS.get(entry.action) ?? entry.action,
    subject: withoutMailAddresses(entry.subject),
    blogSlug,
    reason: entry.reason && withoutMailAddresses(entry.reason),
  }));
  return { entries, older: rows.length > PAGE_SIZE ? (entries.at(-1)?.id ?? null) : null };
}
