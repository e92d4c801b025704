import { index, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { postReference } from "./posts";

/** Where posts link to: every link of a recent post, and those of an older one that lead to a member. */
export const postLinks = pgTable(
  "post_links",
  {
    postId: postReference(),
    /** The address as `linkKey` spells it, which is also how a post's own address is stored. */
    key: text().notNull(),
    url: text().notNull(),
    /** The words that were linked. */
    label: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.postId, table.key] }), index().using("hash", table.key)],
);

/** The posts whose links are still to be read. A chore empties it. */
export const postsAwaitingLinks = pgTable("posts_awaiting_links", { postId: postReference().primaryKey() });
