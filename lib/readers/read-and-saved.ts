import { and, eq, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db, only } from "@/db/client";
import { LATEST_ARRIVAL, listings, posts, readers, readMarks, savedPosts } from "@/db/schema";
import { idField } from "@/lib/base/fields";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";

const READ_AND_SAVE_ACTIONS = ["save", "unsave", "read", "unread"] as const;
export type ReadOrSaveAction = (typeof READ_AND_SAVE_ACTIONS)[number];

/** One button names the action and the post, as `read:12`. */
export const readOrSaveSchema = z.object({
  mark: z
    .string()
    .transform((text) => text.split(":"))
    .pipe(z.tuple([z.enum(READ_AND_SAVE_ACTIONS), z.string().transform(Number).pipe(z.int().min(0))])),
});

export async function readOrSavePost(actor: Actor | null, postId: number, mark: ReadOrSaveAction): Promise<void> {
  requireSignedIn(actor);
  const userId = actor.id;
  await db().transaction(async (tx) => {
    // Retention takes the same row's lock, so a post cannot expire while it is being saved.
    await tx.select({ id: posts.id }).from(posts).where(eq(posts.id, postId)).for("key share");
    if (mark === "unsave")
      return void (await tx
        .delete(savedPosts)
        .where(and(eq(savedPosts.userId, userId), eq(savedPosts.postId, postId))));
    if (!(await tx.$count(listings, and(eq(listings.postId, postId), eq(listings.shown, true))))) {
      throw new Refusal("That post is no longer on the planet.");
    }
    if (mark === "save") return void (await tx.insert(savedPosts).values({ userId, postId }).onConflictDoNothing());
    const read = mark === "read";
    await tx
      .insert(readMarks)
      .values({ userId, postId, read })
      .onConflictDoUpdate({ target: [readMarks.userId, readMarks.postId], set: { read } });
  });
}

export function savedBy(actor: Actor | null): SQL {
  requireSignedIn(actor);
  return sql`${listings.postId} = any(array(select post_id from saved_posts where user_id = ${actor.id}))`;
}

export const markAllReadSchema = z.object({ through: idField });

/** `through` is the latest arrival when the page was drawn, so that what came since stays unread. */
export async function markAllRead(actor: Actor | null, through: number): Promise<void> {
  requireSignedIn(actor);
  const isReader = eq(readers.userId, actor.id);
  await db().transaction(async (tx) => {
    const { readThrough } = only(await tx.select().from(readers).where(isReader).for("no key update"));
    const arrival = sql`(select arrival from listings where listings.post_id = read_marks.post_id)`;
    // Marks that the former limit has overtaken are dropped as well, which keeps the table small.
    const cleared = await tx
      .delete(readMarks)
      .where(
        sql`${readMarks.userId} = ${actor.id} and ${arrival} <= case when read then ${readThrough}::bigint else ${through}::bigint end`,
      )
      .returning();
    const undoUnreadPostIds = cleared.filter(({ read }) => !read).map(({ postId }) => postId);
    // A second click must not use up the undo.
    if (through <= readThrough && undoUnreadPostIds.length === 0) return;
    await tx
      .update(readers)
      .set({
        readThrough: sql`greatest(${readThrough}::bigint, least(${through}::bigint, ${LATEST_ARRIVAL}))`,
        undoReadThrough: readThrough,
        undoUnreadPostIds,
      })
      .where(isReader);
  });
}

export async function undoMarkAllRead(actor: Actor | null): Promise<void> {
  requireSignedIn(actor);
  await db().transaction(async (tx) => {
    await tx.execute(sql`
      insert into read_marks (user_id, post_id, read)
      select user_id, posts.id, false from readers join posts on posts.id = any(undo_unread_post_ids) where user_id = ${actor.id}
      on conflict do nothing`);
    await tx
      .update(readers)
      .set({
        readThrough: sql`coalesce(${readers.undoReadThrough}, ${readers.readThrough})`,
        undoReadThrough: null,
        undoUnreadPostIds: [],
      })
      .where(eq(readers.userId, actor.id));
  });
}
