import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { textArray } from "@/db/params";
import { fold } from "@/lib/base/text/words";
import { loadStemmer } from "./stemming";

const MAX_REMEMBERED = 150_000;

async function storeWords(words: string[]): Promise<{ word: string; code: string }[]> {
  if (words.length === 0) return [];
  return db().transaction(async (tx) => {
    // An insert that conflicts would use up a code, so one process adds words at a time.
    await takeLock(tx, "vocabulary");
    await tx.execute(sql`
      insert into vocabulary (word) select word from unnest(${textArray(words)}) with ordinality given(word, place)
      where not exists (select from vocabulary known where known.word = given.word) order by place`);
    return tx.execute<{ word: string; code: string }>(
      sql`select word, code from vocabulary where word = any(${textArray(words)})`,
    );
  });
}

async function storeStems(language: string, spellings: string[]): Promise<void> {
  if (spellings.length === 0) return;
  const stemsOf = await loadStemmer();
  const rows = spellings.flatMap((each) => stemsOf(each, language).map((stem) => ({ stem, word: fold(each) })));
  // Two processes that insert in the same order cannot deadlock.
  await db().execute(sql`
    insert into stems (stem, language, word) select stem, ${language}::text, word
    from unnest(${textArray(rows.map(({ stem }) => stem))}, ${textArray(rows.map(({ word }) => word))}) given(stem, word)
    order by stem, word on conflict do nothing`);
}

export interface WordedPost {
  language: string | null;
  /** Folded, and in order. */
  words: string[];
  /** Those of them that lost an accent, as they were spelled. */
  accented: string[];
}

/** Adds posts' words and stems to the database, and remembers what it has added so as not to ask again. */
export class Vocabulary {
  private readonly codes = new Map<string, string>();
  private readonly stemmed = new Map<string | null, Set<string>>();

  async learn(posts: WordedPost[]): Promise<void> {
    if (this.codes.size > MAX_REMEMBERED) {
      this.codes.clear();
      this.stemmed.clear();
    }
    const uses = new Map<string, number>();
    for (const { words } of posts) {
      for (const word of words) if (!this.codes.has(word)) uses.set(word, (uses.get(word) ?? 0) + 1);
    }
    // The commonest words come first, since the first codes take the fewest bytes.
    const unknown = [...uses].sort(([, a], [, b]) => b - a).map(([word]) => word);
    for (const { word, code } of await storeWords(unknown)) this.codes.set(word, code);

    for (const language of new Set(posts.flatMap((post) => post.language ?? []))) {
      const done = this.stemmed.get(language) ?? new Set();
      const spellings = new Set<string>();
      for (const { words, accented } of posts.filter((post) => post.language === language)) {
        for (const spelling of words.concat(accented)) if (!done.has(spelling)) spellings.add(spelling);
      }
      await storeStems(language, [...spellings]);
      for (const spelling of spellings) done.add(spelling);
      this.stemmed.set(language, done);
    }
  }

  /** For words of the posts that were learned last. */
  encode(words: string[]): string {
    return words.map((word) => this.codes.get(word)).join("");
  }
}
