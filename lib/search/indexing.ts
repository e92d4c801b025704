import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { bigintArray } from "@/db/params";

const BATCH = 500;
// A tsvector holds 1 MB.
const INDEXED_CHARACTERS = 200_000;

/**
 * The words are already folded and split, so PostgreSQL's parser and the database's locale play no part.
 * Positions are left out: a search checks phrases against the words themselves.
 */
async function indexWaiting(signal: AbortSignal): Promise<number> {
  let total = 0;
  for (let indexed = BATCH; indexed > 0 && !signal.aborted; total += indexed) {
    indexed = await db().transaction(async (tx) => {
      // Words gather in a list and enter the index together, which is far quicker than a few at a time.
      await tx.execute("set local gin_pending_list_limit = '64MB'; set local work_mem = '128MB'");
      const waiting = await tx.execute<{ id: string }>(
        sql`select post_id as id from post_search where vector is null order by post_id desc limit ${BATCH} for no key update skip locked`,
      );
      // A second statement, so that it sees the words of an edit that committed while the first one ran.
      await tx.execute(sql`
        update post_search
        set vector = array_to_tsvector(array_remove(string_to_array(left(words, ${INDEXED_CHARACTERS}), ' '), ''))
        from post_bodies
        where post_bodies.post_id = post_search.post_id and post_search.post_id = any(${bigintArray(waiting.map(({ id }) => Number(id)))})`);
      return waiting.length;
    });
  }
  return total;
}

/** More posts are waiting than a planet that keeps up ever has. */
export async function isIndexFarBehind(): Promise<boolean> {
  return (await db().execute(sql`select from post_search where vector is null offset ${BATCH} limit 1`)).length > 0;
}

export async function indexPosts(signal: AbortSignal): Promise<void> {
  // Two connections, so that one can make vectors while the other merges them into the index.
  const counts = await Promise.all([indexWaiting(signal), indexWaiting(signal)]);
  // Every search reads all of the waiting list, so it is not left long.
  if (counts.some(Boolean)) await db().execute("select gin_clean_pending_list('post_search_vector_index')");
}
