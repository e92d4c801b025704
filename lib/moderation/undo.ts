import { and, eq, inArray, isNotNull, lt, not, notInArray, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { blogs, decisions, type ItemKind, moderationLog, posts, precedents } from "@/db/schema";
import { undoSuspension } from "@/lib/accounts/roles-and-suspension";
import {
  findEntries,
  standingDecision,
  type ToldEntry,
  TooLate,
  UNDO_DAYS,
  type Undoing,
} from "@/lib/audit/decision-records";
import { type Sentence, sentenceOf } from "@/lib/audit/log-actions";
import { logUndoing, subjectOf } from "@/lib/audit/moderation-log";
import { reasonField } from "@/lib/audit/reasons";
import { idsField } from "@/lib/base/fields";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { type Actor, Forbidden, isModerator, requireModerator, requireSignedIn } from "@/lib/base/permissions";
import { headlineWording } from "@/lib/base/text/headline";
import { recallMail } from "@/lib/mail/queue";
import { undoStateChange } from "@/lib/membership/blog-states";
import { undoSettling } from "@/lib/membership/held-posts";
import { undoHidingOrShowing } from "@/lib/membership/post-decisions";
import { undoLookDecision } from "./new-looks";
import { undoDismissal } from "./reports";
import { undoRequestDecision } from "./undo-request";

const UNDOERS: Record<ItemKind, (tx: Database, undoing: Undoing) => Promise<void>> = {
  request: undoRequestDecision,
  held: undoSettling,
  post: undoHidingOrShowing,
  reports: undoDismissal,
  blog: undoStateChange,
  account: undoSuspension,
  look: undoLookDecision,
};

// A moderator's decision on these is always public, so a private one is an owner's.
const BY_AN_OWNER = sql`(${inArray(decisions.itemKind, ["held", "post", "blog"])} and not ${moderationLog.isPublic})`;

function aboutBlogsOf(actor: Actor): SQL {
  return inArray(decisions.blogId, db().select({ id: blogs.id }).from(blogs).where(eq(blogs.ownerId, actor.id)));
}

/** Moderators undo each other's decisions, and an owner their own. */
function undoableBy(actor: Actor): SQL | undefined {
  const own = and(BY_AN_OWNER, eq(moderationLog.actorId, actor.id), aboutBlogsOf(actor));
  return and(isNotNull(decisions.id), or(own, isModerator(actor) ? not(BY_AN_OWNER) : undefined));
}

export const undoSchema = z.object({ decisions: idsField, reason: reasonField });

/** Takes a decision back, and gives the id of the log's entry that says so. */
export async function undo(actor: Actor | null, id: number, reason: string): Promise<number> {
  requireSignedIn(actor);
  return db().transaction(async (tx) => {
    const [found] = await findEntries(tx, and(eq(moderationLog.id, id), undoableBy(actor)), 1);
    if (!found) throw new Forbidden(phrase("moderation.cannotUndo", { days: UNDO_DAYS }));
    const { entry } = found;
    // Every decision on a blog holds this lock, so none can come between the checks below and the commit.
    await tx
      .select({ id: blogs.id })
      .from(blogs)
      .where(isAnyOf(blogs.id, [entry.blogId]))
      .for("no key update");
    const [record] = await tx.select().from(decisions).where(eq(decisions.id, id)).for("update");
    if (!record) throw new TooLate(undefined);
    const { itemKind, itemId, before, mailIds, undoneById } = record;
    if (undoneById) throw new TooLate((await findEntries(tx, eq(moderationLog.id, undoneById), 1))[0]);
    const latest = await standingDecision(tx, [itemKind], itemId);
    // Each decision on held posts or reports is about other ones than the last.
    if (latest?.entry.id !== id && itemKind !== "held" && itemKind !== "reports") throw new TooLate(latest);

    const entryId = await logUndoing(tx, actor, entry, reason);
    await tx.update(decisions).set({ undoneById: entryId }).where(eq(decisions.id, id));
    await tx.delete(precedents).where(eq(precedents.entryId, id));
    await UNDOERS[itemKind](tx, { actor, reason, entry, itemId, before, wasMailed: !(await recallMail(tx, mailIds)) });
    return entryId;
  });
}

export interface ListedDecision {
  id: number;
  at: Date;
  actor: Wording;
  action: string;
  sentence: Sentence;
  subject: Wording;
  /** The post, for a decision on one post or on its reports. */
  headline: Wording | null;
  reason: string | null;
  undone: boolean;
}

async function listed(entries: ToldEntry[]): Promise<ListedDecision[]> {
  const postIdOf = ({ record }: ToldEntry): number | null =>
    record?.itemKind === "post" || record?.itemKind === "reports" ? record.itemId : null;
  const named = await db()
    .select({ id: posts.id, title: posts.title, teaser: posts.teaser })
    .from(posts)
    .where(isAnyOf(posts.id, entries.map(postIdOf)));
  return entries.map((told) => {
    const { id, at, action, reason } = told.entry;
    const post = named.find((each) => each.id === postIdOf(told));
    const headline = post ? headlineWording(post) : null;
    return {
      id,
      at,
      action,
      subject: subjectOf(told.entry),
      reason,
      headline,
      actor: told.actor,
      sentence: sentenceOf(told.entry),
      undone: Boolean(told.record?.undoneById),
    };
  });
}

const PAGE_SIZE = 50;

/** Moderators' decisions that are young enough to undo, newest first. */
export async function recentDecisions(
  actor: Actor | null,
  beforeId: number | null,
): Promise<{ decisions: ListedDecision[]; older: number | null }> {
  requireModerator(actor);
  const where = and(isNotNull(decisions.id), not(BY_AN_OWNER), beforeId ? lt(decisions.id, beforeId) : undefined);
  const entries = await findEntries(db(), where, PAGE_SIZE + 1);
  const page = await listed(entries.slice(0, PAGE_SIZE));
  return { decisions: page, older: entries.length > PAGE_SIZE ? (page.at(-1)?.id ?? null) : null };
}

/** Those of these entries that the actor may know of: any for a moderator, and for an owner those on their posts and blog. */
export async function decisionsById(actor: Actor | null, ids: number[]): Promise<ListedDecision[]> {
  requireSignedIn(actor);
  if (ids.length === 0) return [];
  const theirs = and(aboutBlogsOf(actor), notInArray(decisions.itemKind, ["reports", "look", "request"]));
  return listed(
    await findEntries(db(), and(isAnyOf(moderationLog.id, ids), isModerator(actor) ? undefined : theirs), ids.length),
  );
}
