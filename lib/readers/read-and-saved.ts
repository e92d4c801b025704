import { and, eq, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { bigintArray } from "@/db/params";
import { listings, posts, readMarks, savedPosts } from "@/db/schema";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";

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
      .onConflictDoUpdate({ target: [readMarks.userId, readMarks.postId], set: { read, byHand: true } });
  });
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
  for (const [action, id] of marks) {
    if (action === "pass") continue;
    await readOrSavePost(actor, id, action).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
    });
  }
}

export function savedBy(actor: Actor | null): SQL {
  requireSignedIn(actor);
  return sql`${listings.postId} = any(array(select post_id from saved_posts where user_id = ${actor.id}))`;
}
