import { and, desc, eq, inArray, isNull, lt, type SQL } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { nowPlus } from "@/db/clock";
import { decisions, type ItemKind, moderationLog, users } from "@/db/schema";
import { dateValue, phrase, type Wording } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { DAY } from "@/lib/base/text/dates";
import { sentenceOf } from "./log-actions";
import { actorOf, type StoredEntry, subjectOf } from "./moderation-log";

export const UNDO_DAYS = 30;

/** A request, a post, a blog's state and so on. Held posts and a name or face go by their blog's id, reports by their post's. */
export interface Item {
  kind: ItemKind;
  id: number;
}

interface NewRecord {
  entryId: number;
  item: Item;
  /** The record goes when this blog does. */
  blogId?: number;
  before: object;
  /** The mail that tells of the decision. */
  mailIds?: (string | null)[];
}

/** Makes an entry of the log undoable, and gives its id, which is the decision's too. */
export async function recordDecision(
  tx: Database,
  { entryId, item, mailIds = [], ...rest }: NewRecord,
): Promise<number> {
  const queued = mailIds.filter((id) => id !== null);
  await tx.insert(decisions).values({ id: entryId, itemKind: item.kind, itemId: item.id, mailIds: queued, ...rest });
  return entryId;
}

/** What the function that undoes one kind of decision is given. It throws `TooLate` if the item has moved on. */
export interface Undoing {
  actor: Actor;
  /** Why the actor takes it back. It may be empty. */
  reason: string;
  entry: StoredEntry;
  itemId: number;
  /** The record's `before`, whose shape only the code that wrote it knows. */
  before: unknown;
  /** The decision's mail has gone, so those who got it must hear of the undoing. */
  wasMailed: boolean;
}

/** An entry of the log, with the name of whoever made it. */
export interface ToldEntry {
  entry: StoredEntry;
  actor: Wording;

  /** Null when the entry cannot be undone. */
  record: typeof decisions.$inferSelect | null;
}

/** Newest first, private ones included. The caller checks who may see them. */
export async function findEntries(tx: Database, where: SQL | undefined, limit: number): Promise<ToldEntry[]> {
  const rows = await tx
    .select({ entry: moderationLog, name: users.name, record: decisions })
    .from(moderationLog)
    .leftJoin(users, eq(users.id, moderationLog.actorId))
    .leftJoin(decisions, eq(decisions.id, moderationLog.id))
    .where(where)
    .orderBy(desc(moderationLog.id))
    .limit(limit);
  return rows.map(({ entry, name, record }) => ({ entry, actor: actorOf(entry, name), record }));
}

/** The latest decision on any of these items that has not been undone. */
export async function standingDecision(tx: Database, kinds: ItemKind[], id: number): Promise<ToldEntry | undefined> {
  const standing = and(inArray(decisions.itemKind, kinds), eq(decisions.itemId, id), isNull(decisions.undoneById));
  return (await findEntries(tx, standing, 1))[0];
}

function whoCameFirst({ entry, actor }: ToldEntry): Wording {
  const { key, values } = sentenceOf(entry);
  const decision = phrase(key, { ...values, actor, subject: subjectOf(entry) });
  return phrase("moderation.whoCameFirst", { decision, at: dateValue(entry.at, "moment", "UTC") });
}

/** The item is no longer as the person saw it. `entryId` names the decision that came first, if one did. */
export class TooLate extends Refusal {
  readonly entryId: number | null;

  constructor(first: ToldEntry | undefined) {
    super(first ? whoCameFirst(first) : phrase("moderation.changedMeanwhile"));
    this.entryId = first?.entry.id ?? null;
  }
}

export async function tooLateFor(tx: Database, { kind, id }: Item): Promise<TooLate> {
  return new TooLate(await standingDecision(tx, [kind], id));
}

/** The log keeps its entries. The records of undone ones stay too, since they say that the entry no longer stands. */
export async function removeOldDecisionRecords(): Promise<void> {
  const old = db()
    .select({ id: moderationLog.id })
    .from(moderationLog)
    .where(lt(moderationLog.at, nowPlus(-UNDO_DAYS * DAY)));
  await db()
    .delete(decisions)
    .where(and(inArray(decisions.id, old), isNull(decisions.undoneById)));
}
