import { and, desc, eq, lt, sql } from "drizzle-orm";
import { type Database, db, only } from "@/db/client";
import { blogs, type HoldCause, moderationLog, users } from "@/db/schema";
import { SOURCE_LANGUAGE } from "@/lib/base/messages/catalogues";
import { type Translator, translatorFor } from "@/lib/base/messages/translator";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { FORGOTTEN } from "./forget-person";
import { isPublicAction, type LoggedAction, type Sentence, sentenceOf } from "./log-actions";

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

export const OPERATOR = phrase("moderation.theOperator");

/** `name` is that of the entry's actor, if they still have an account. */
export function actorOf(
  { action, actorId, subjectUserId, blogId, isPublic }: StoredEntry,
  name: string | null,
): Wording {
  // Anyone can call themselves anything, so the only names in the log are those of moderators.
  const byOwner = !isPublic && blogId !== null && actorId !== null && actorId === subjectUserId;
  if (byOwner || action === "leave") return phrase("moderation.anOwner");
  return name ?? (actorId ? phrase("moderation.formerMember") : OPERATOR);
}

/** The subject is a name, except for what the planet wrote there itself. The log cannot be rewritten, so that is read here. */
export function subjectOf({ action, subject }: Pick<StoredEntry, "action" | "subject">): Wording {
  if (subject === FORGOTTEN) return phrase("moderation.forgotten");
  const imported = action === "import" && /^([\d,]+) blogs?$/.exec(subject)?.[1];
  return imported ? phrase("site.blogCount", { count: Number(imported.replaceAll(",", "")) }) : subject;
}

export interface LogEntry {
  id: number;
  at: Date;
  actor: string;
  sentence: Sentence;
  subject: string;
  blogSlug: string | null;
  holdCauses: HoldCause[];
  reason: string | null;
}

const PAGE_SIZE = 50;

/** People put addresses in names and reasons too. */
function withoutMailAddresses(text: Wording, t: Translator): string {
  return t.say(text).replace(/[^\s@<>()]{1,64}@[^\s@<>()]+\.[\p{L}\d]+/gu, t("moderation.addressRemoved"));
}

export async function publicLog(
  beforeId: number | null,
  t: Translator = translatorFor(SOURCE_LANGUAGE),
): Promise<{ entries: LogEntry[]; older: number | null }> {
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
    actor: withoutMailAddresses(actorOf(entry, actor), t),
    sentence: sentenceOf(entry),
    holdCauses: entry.holdCauses ?? [],
    subject: withoutMailAddresses(subjectOf(entry), t),
    blogSlug,
    reason: entry.reason && withoutMailAddresses(entry.reason, t),
  }));
  return { entries, older: rows.length > PAGE_SIZE ? (entries.at(-1)?.id ?? null) : null };
}
