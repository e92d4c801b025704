import { and, eq, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { bigintArray, isAnyOf } from "@/db/params";
import { listings, posts, readers, savedPosts } from "@/db/schema";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { IS_SHOWN } from "@/lib/rivers/paging";

const READ_AND_SAVE_ACTIONS = ["save", "unsave", "read", "unread"] as const;
export type ReadOrSaveAction = (typeof READ_AND_SAVE_ACTIONS)[number];

/** One value names an action and a post, as `read:12`. */
export function pressField<const Action extends string>(actions: readonly Action[]): z.ZodType<[Action, number]> {
  const id = z.string().transform(Number).pipe(z.int().min(0));
  return z
    .string()
    .transform((text) => text.split(":"))
    .pipe(z.tuple([z.enum(actions), id]));
}

export const readOrSaveSchema = z.object({ mark: pressField(READ_AND_SAVE_ACTIONS) });

/** What a page sends at a time, in the order in which it happened. `pass` is for a post that the reader moved past. */
export const marksSchema = z.object({ marks: z.array(pressField([...READ_AND_SAVE_ACTIONS, "pass"])).max(500) });

/** Does the same to many posts, and says how many of them are on the planet. */
export async function readOrSavePosts(actor: Actor | null, ids: number[], mark: ReadOrSaveAction): Promise<number> {
  requireSignedIn(actor);
  const userId = actor.id;
  return db().transaction(async (tx) => {
    // Compacting a reader's marks takes this row's lock, and must not overwrite a mark that comes meanwhile.
    await tx.select({ userId: readers.userId }).from(readers).where(eq(readers.userId, userId)).for("share");
    // Retention takes the same rows' locks, so a post cannot expire while it is being saved.
    await tx.select({ id: posts.id }).from(posts).where(isAnyOf(posts.id, ids)).orderBy(posts.id).for("key share");
    const shown = sql`from listings where shown and post_id = any(${bigintArray(ids)})`;
    if (mark === "unsave") {
      await tx.delete(savedPosts).where(and(eq(savedPosts.userId, userId), isAnyOf(savedPosts.postId, ids)));
    } else if (mark === "save") {
      await tx.execute(sql`
        insert into saved_posts (user_id, post_id) select ${userId}, post_id ${shown} order by post_id
        on conflict do nothing`);
    } else {
      await tx.execute(sql`
        insert into read_marks (user_id, post_id, read) select ${userId}, post_id, ${mark === "read"} ${shown} order by post_id
        on conflict (user_id, post_id) do update set read = excluded.read, by_hand = true`);
    }
    return tx.$count(listings, and(IS_SHOWN, isAnyOf(listings.postId, ids)));
  });
}

export async function readOrSavePost(actor: Actor | null, postId: number, mark: ReadOrSaveAction): Promise<void> {
  const found = await readOrSavePosts(actor, [postId], mark);
  if (found === 0 && mark !== "unsave") throw new Refusal(phrase("reading.postGone"));
}

/** Stores a batch of marks. A post that has gone meanwhile is passed over. */
export async function storeMarks(actor: Actor | null, marks: z.output<typeof marksSchema>["marks"]): Promise<void> {
  requireSignedIn(actor);
  const passed = marks.flatMap(([action, id]) => (action === "pass" ? id : []));
  if (passed.length > 0) {
    await db().execute(sql`
      insert into read_marks (user_id, post_id, read, by_hand)
      select ${actor.id}, post_id, true, false from listings where shown and post_id = any(${bigintArray(passed)})
      order by post_id
      on conflict (user_id, post_id) do update set read = true where not read_marks.by_hand`);
  }
  for (const [action, id] of marks) if (action !== "pass") await readOrSavePosts(actor, [id], action);
}

export function savedBy(actor: Actor | null): SQL {
  requireSignedIn(actor);
  return sql`${listings.postId} = any(array(select post_id from saved_posts where user_id = ${actor.id}))`;
}
