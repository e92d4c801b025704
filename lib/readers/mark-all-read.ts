import { and, eq, gt, isNull, lt, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { type Database, db, only } from "@/db/client";
import { bigintArray } from "@/db/params";
import { LATEST_ARRIVAL, listings, type Reader, readers, readMarks } from "@/db/schema";
import { idField } from "@/lib/base/fields";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { DAY, HOUR } from "@/lib/base/text/dates";
import { COUNT_LIMIT } from "@/lib/base/text/unread-count";
import { readerOf } from "./preferences";
import { timelineOf } from "./timeline";

const NOTHING_TO_UNDO = { undoReadThrough: null, undoUnreadPostIds: [], undoOtherPostIds: [] };
const ARRIVAL_OF_MARK = sql`(select arrival from listings where listings.post_id = read_marks.post_id)`;
const USED_AN_APP_TODAY = sql`readers.user_id in (
  select user_id from access_tokens where last_used_at > now() - interval '1 day')`;
const MANY_MARKS = 1000;

interface WasUnread {
  postId: number;
  byHand: boolean;
}

export const markAllReadSchema = z.object({ through: idField });

async function lockReader(tx: Database, userId: number): Promise<Reader> {
  return only(await tx.select().from(readers).where(eq(readers.userId, userId)).for("no key update"));
}

async function unreadPosts(tx: Database, isUnread: SQL, userId: number, limit?: number): Promise<WasUnread[]> {
  const rows = await tx.execute<{ id: string; by_hand: boolean }>(sql`
    select post_id as id, exists (
      select from read_marks mark where user_id = ${userId} and mark.post_id = listings.post_id and by_hand) as by_hand
    from listings where shown and ${isUnread} limit ${limit ?? null}`);
  return rows.map(({ id, by_hand }) => ({ postId: Number(id), byHand: by_hand }));
}

function undoFor(posts: WasUnread[]): Pick<Reader, "undoUnreadPostIds" | "undoOtherPostIds"> {
  return {
    undoUnreadPostIds: posts.flatMap(({ postId, byHand }) => (byHand ? postId : [])),
    undoOtherPostIds: posts.flatMap(({ postId, byHand }) => (byHand ? [] : postId)),
  };
}

async function setMarks(tx: Database, userId: number, ids: number[], read: boolean, byHand: boolean): Promise<void> {
  if (ids.length === 0) return;
  await tx.execute(sql`
    insert into read_marks (user_id, post_id, read, by_hand)
    select ${userId}, id, ${read}, ${byHand} from posts where id = any(${bigintArray(ids)})
    on conflict (user_id, post_id) do update set read = excluded.read, by_hand = excluded.by_hand`);
}

/** `through` is the latest arrival when the page was drawn, so that what came since stays unread. */
export async function markAllRead(actor: Actor | null, through: number): Promise<void> {
  requireSignedIn(actor);
  await db().transaction(async (tx) => {
    const { readThrough } = await lockReader(tx, actor.id);
    // Marks that the former limit has overtaken are dropped as well, which keeps the table small.
    const cleared = await tx
      .delete(readMarks)
      .where(
        sql`${readMarks.userId} = ${actor.id} and ${ARRIVAL_OF_MARK} <= case when read then ${readThrough}::bigint else ${through}::bigint end`,
      )
      .returning();
    const wereUnread = cleared.filter(({ read }) => !read);
    // A second click must not use up the undo.
    if (through <= readThrough && wereUnread.length === 0) return;
    await tx
      .update(readers)
      .set({
        readThrough: sql`greatest(${readThrough}::bigint, least(${through}::bigint, ${LATEST_ARRIVAL}))`,
        undoReadThrough: readThrough,
        ...undoFor(wereUnread),
      })
      .where(eq(readers.userId, actor.id));
  });
}

/** The same for one part of the timeline, such as a blog. */
export async function markPartRead(actor: Actor | null, through: number, part: SQL | undefined): Promise<void> {
  requireSignedIn(actor);
  const { filter, unread } = await timelineOf(await readerOf(actor));
  await db().transaction(async (tx) => {
    await lockReader(tx, actor.id);
    const wanted = sql`${and(part, filter, unread)} and ${listings.arrival} <= ${through}`;
    const wereUnread = await unreadPosts(tx, wanted, actor.id);
    if (wereUnread.length === 0) return;
    const ids = wereUnread.map(({ postId }) => postId);
    await setMarks(tx, actor.id, ids, true, false);
    await tx
      .update(readers)
      .set({ undoReadThrough: null, ...undoFor(wereUnread) })
      .where(eq(readers.userId, actor.id));
  });
}

export async function undoMarkAllRead(actor: Actor | null): Promise<void> {
  requireSignedIn(actor);
  await db().transaction(async (tx) => {
    const reader = await lockReader(tx, actor.id);
    await setMarks(tx, actor.id, reader.undoUnreadPostIds, false, true);
    await setMarks(tx, actor.id, reader.undoOtherPostIds, false, false);
    await tx
      .update(readers)
      .set({ ...NOTHING_TO_UNDO, readThrough: reader.undoReadThrough ?? reader.readThrough })
      .where(eq(readers.userId, actor.id));
  });
}

/** Says the same as the reader's marks in fewer rows: all is read through the latest arrival, but for these posts. */
async function compactMarksOf(reader: Reader): Promise<void> {
  const { filter, unread } = await timelineOf(reader);
  const { userId } = reader;
  await db().transaction(async (tx) => {
    const { readThrough, visitedAt } = await lockReader(tx, userId);
    if (readThrough !== reader.readThrough || visitedAt?.getTime() !== reader.visitedAt?.getTime()) return;
    const through = Number(only(await tx.execute<{ latest: string }>(sql`select ${LATEST_ARRIVAL} as latest`)).latest);
    const left = await unreadPosts(tx, sql`${filter} and ${unread} and arrival <= ${through}`, userId, COUNT_LIMIT);
    if (left.length === COUNT_LIMIT) return;
    await setMarks(tx, userId, undoFor(left).undoOtherPostIds, false, false);
    await tx
      .delete(readMarks)
      .where(sql`${readMarks.userId} = ${userId} and read and ${ARRIVAL_OF_MARK} <= ${through}`);
    await tx
      .update(readers)
      .set({ ...NOTHING_TO_UNDO, readThrough: through })
      .where(eq(readers.userId, userId));
  });
}

/** A reader who reads post by post gathers marks, and each count looks at them all. This runs between their visits. */
export async function compactReadMarks(signal: AbortSignal): Promise<void> {
  const due = await db()
    .select()
    .from(readers)
    .where(
      and(
        or(gt(readers.visitedAt, new Date(Date.now() - DAY)), USED_AN_APP_TODAY),
        or(isNull(readers.visitedAt), lt(readers.visitedAt, new Date(Date.now() - 2 * HOUR))),
        sql`exists (select from read_marks mark where mark.user_id = readers.user_id and read offset ${MANY_MARKS})`,
      ),
    );
  for (const reader of due) if (!signal.aborted) await compactMarksOf(reader);
}
