import { sql } from "drizzle-orm";
import { bigint, customType, index, integer, pgTable, pgView, primaryKey, text } from "drizzle-orm/pg-core";
import { postReference } from "./posts";

// All of these tables can be made again from the posts.

/** Text that is compared byte by byte, whatever the database's locale. */
const plainText = customType<{ data: string }>({ dataType: () => 'text COLLATE "C"' });

/**
 * Every folded word that a post has used. Its code is one character, which stands for it in `indexed_posts`.
 * The codes skip Unicode's surrogates. When its 1.1 million characters are used up, a new word shares a rare one's code.
 */
export const vocabulary = pgTable("vocabulary", {
  number: integer().notNull().generatedByDefaultAsIdentity(),
  word: plainText().primaryKey(),
  code: plainText()
    .notNull()
    .generatedAlwaysAs(
      sql`chr(case when number < 55296 then number when number < 1100000 then number + 2048 else 102048 + number % 1000000 end)`,
    ),
});

/** The words that have each stem, in each language in which a post has used them. */
export const stems = pgTable(
  "stems",
  { stem: plainText().notNull(), language: plainText().notNull(), word: plainText().notNull() },
  (table) => [primaryKey({ columns: [table.stem, table.language, table.word] })],
);

/** Each post as the codes of its words, in order. That takes a third of the room of the words themselves. */
export const indexedPosts = pgTable(
  "indexed_posts",
  {
    postId: postReference().primaryKey(),
    /** The language whose stems apply, if there is a stemmer for it. */
    language: text(),
    titleCodes: plainText().notNull(),
    /** Title, body and tags. */
    codes: plainText().notNull(),
  },
  (table) => [
    index("indexed_posts_codes_index").using("gin", sql`string_to_array(${table.codes}, null)`),
    index("indexed_posts_title_codes_index").using("gin", sql`string_to_array(${table.titleCodes}, null)`),
  ],
);

/** Posts that wait for the indexing chore, because indexing costs more than all the rest of a refresh. */
export const unindexedPosts = pgTable("unindexed_posts", {
  postId: postReference().primaryKey(),
  /** Searches and mutes read these folded words meanwhile. Null when the words in the index still hold. */
  words: text(),
});

/** The words of the posts that wait. After an upgrade they are still beside the bodies, since copying them takes long. */
export const waitingWords = pgView("waiting_words", {
  postId: bigint("post_id", { mode: "number" }).notNull(),
  words: text("words"),
}).as(sql`
  select post_id, coalesce(waiting.words, (select words from plain_bodies where post_id = waiting.post_id)) as words
  from unindexed_posts waiting`);

/** Every tag and author that a post has had, whether or not readers can see that post. */
export const postNames = pgTable(
  "post_names",
  { kind: text({ enum: ["tag", "author"] }).notNull(), key: text().notNull(), words: text().notNull() },
  (table) => [primaryKey({ columns: [table.kind, table.key] })],
);
