import { eq, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { bigintArray, isAnyOf, textArray } from "@/db/params";
import { type Post, postBodies, posts, unindexedPosts, waitingWords } from "@/db/schema";
import { fold, nameKey, spacedWordsOf, WORD } from "@/lib/base/text/words";
import { PART_BREAK, wordsOfStored } from "@/lib/posts/post-words";
import { stemmingLanguage } from "./stemming";
import { Vocabulary, type WordedPost } from "./vocabulary";

const BATCH = 250;
const FAR_BEHIND = 500;
const ROOM_TO_KEEP = 2 * 2 ** 20;
/** Folding can make a name many times longer, and an index refuses a very long key. */
const LONGEST_KEY = 500;

type Waiting = WordedPost & Pick<Post, "id" | "tags" | "authors">;

function accentedSpellings(text: string): string[] {
  if (!/(?![ -~])[\p{L}\p{M}]/u.test(text)) return [];
  return [...new Set(text.normalize("NFC").toLowerCase().match(WORD))].filter((word) => fold(word) !== word);
}

/** Takes the newest posts off the waiting list. They are back on it if the transaction fails. */
async function takeWaiting(tx: Database): Promise<Waiting[]> {
  // The posts' rows are locked too, so that a post that is being deleted is passed over and cannot deadlock with this.
  const locked = await tx.execute<{ id: string }>(sql`
    select id from unindexed_posts join posts on id = post_id order by post_id desc limit ${BATCH}
    for update of unindexed_posts skip locked for key share of posts skip locked`);
  const ids = locked.map(({ id }) => Number(id));
  if (ids.length === 0) return [];
  const { id, title, tags, authors, language } = posts;
  const rows = await tx
    .select({ id, title, tags, authors, language, html: postBodies.html, words: waitingWords.words })
    .from(waitingWords)
    .innerJoin(posts, eq(id, waitingWords.postId))
    .innerJoin(postBodies, eq(postBodies.postId, id))
    .where(isAnyOf(id, ids));
  await tx.delete(unindexedPosts).where(isAnyOf(unindexedPosts.postId, ids));
  return rows.map((post) => ({
    ...post,
    language: stemmingLanguage(post),
    words: (post.words ?? wordsOfStored(post)).split(" ").filter(Boolean),
    accented: accentedSpellings([post.title, post.html, ...post.tags].join(" ")),
  }));
}

async function storeNames(tx: Database, kind: "tag" | "author", names: string[]): Promise<void> {
  const usable = [...new Set(names)].filter((name) => nameKey(name) && nameKey(name).length <= LONGEST_KEY);
  await tx.execute(sql`
    insert into post_names (kind, key, words) select ${kind}::text, key, words
    from unnest(${textArray(usable.map(nameKey))}, ${textArray(usable.map((name) => spacedWordsOf(name)))}) given(key, words)
    order by key on conflict do nothing`);
}

function indexBatch(vocabulary: Vocabulary): Promise<number> {
  return db().transaction(async (tx) => {
    const batch = await takeWaiting(tx);
    if (batch.length === 0) return 0;
    await vocabulary.learn(batch);
    const titleCodes = batch.map(({ words }) => vocabulary.encode(words.slice(0, words.indexOf(PART_BREAK))));
    // New entries gather in a list of 4 MB, and enter the index far quicker if they can all be sorted at once.
    await tx.execute("set local work_mem = '32MB'");
    await tx.execute(sql`
      insert into indexed_posts as old (post_id, language, title_codes, codes)
      select id, nullif(language, ''), title_codes, codes from unnest(
        ${bigintArray(batch.map(({ id }) => id))}, ${textArray(batch.map(({ language }) => language ?? ""))},
        ${textArray(titleCodes)}, ${textArray(batch.map(({ words }) => vocabulary.encode(words)))}
      ) given(id, language, title_codes, codes)
      on conflict (post_id) do update
      set language = excluded.language, title_codes = excluded.title_codes, codes = excluded.codes
      where (old.language, old.codes) is distinct from (excluded.language, excluded.codes)`);
    await storeNames(
      tx,
      "tag",
      batch.flatMap(({ tags }) => tags),
    );
    await storeNames(
      tx,
      "author",
      batch.flatMap(({ authors }) => authors),
    );
    return batch.length;
  });
}

async function indexWaiting(signal: AbortSignal): Promise<number> {
  const vocabulary = new Vocabulary();
  let total = 0;
  for (let indexed = BATCH; indexed > 0 && !signal.aborted; total += indexed) indexed = await indexBatch(vocabulary);
  return total;
}

/** More posts are waiting than a planet that keeps up ever has. */
export async function isIndexFarBehind(): Promise<boolean> {
  return (await db().execute(sql`select from unindexed_posts offset ${FAR_BEHIND} limit 1`)).length > 0;
}

export async function indexPosts(signal: AbortSignal): Promise<void> {
  const indexed = await indexWaiting(signal);
  if (indexed === 0) return;
  // Every search reads all of an index's pending list, so that is not left long.
  await db().execute(
    "select gin_clean_pending_list('indexed_posts_codes_index'), gin_clean_pending_list('indexed_posts_title_codes_index')",
  );
  // Waiting words take more room than their index does, so after a big batch of posts that room is given back.
  const large = await db().execute(sql`select where pg_total_relation_size('unindexed_posts') > ${ROOM_TO_KEEP}`);
  if (large.length > 0) await db().execute("vacuum (analyze) unindexed_posts, vocabulary, stems, post_names");
}
