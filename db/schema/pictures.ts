import { integer, pgTable, text } from "drizzle-orm/pg-core";

/** What the proxy found when it resized a picture, so that later pages can keep room for it. */
export const pictureSizes = pgTable("picture_sizes", {
  urlHash: text().primaryKey(),
  width: integer().notNull(),
  height: integer().notNull(),
});
