import { sql } from "drizzle-orm";
import { bigint, boolean, check, index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { userReference } from "./accounts";
import { blogs, categories } from "./blogs";
import { instant, isOneOf } from "./columns";
import { VIEWS } from "./planet";
import { postReference } from "./posts";

export const THEMES = ["system", "light", "dark"] as const;
export const DIGESTS = ["off", "daily", "weekly"] as const;

/** A person's preferences and read state. Every user has one row, made with the account. */
export const readers = pgTable(
  "readers",
  {
    userId: userReference().primaryKey(),
    theme: text({ enum: THEMES }).notNull().default("system"),
    /** Null, here and in `view`, means the planet's. */
    timeZone: text(),
    view: text({ enum: VIEWS }),
    /** The language chosen for pages and mail. */
    interfaceLanguage: text(),
    /** What the browser asked for at the last sign-in. Mail goes in it while no language is chosen. */
    browserLanguage: text(),
    shortcuts: boolean().notNull().default(true),
    /** Whether moving past a post marks it read. */
    markPassed: boolean().notNull().default(true),
    /** The order of unread posts. */
    oldestFirst: boolean().notNull().default(false),
    /** Empty means every language. */
    languages: text().array().notNull().default([]),
    welcomed: boolean().notNull().default(false),
    /** Posts with an arrival up to this are read, unless a mark says otherwise. */
    readThrough: bigint({ mode: "number" }).notNull(),
    /** The latest arrival when a first follow narrowed the timeline. What was unread then stays unread. */
    wholePlanetThrough: bigint({ mode: "number" }).notNull().default(0),
    /** The latest arrival on this visit to the timeline, and on the one before. */
    visitThrough: bigint({ mode: "number" }),
    lastVisitThrough: bigint({ mode: "number" }),
    visitedAt: instant(),
    /** What undoing "mark all read" goes back to. */
    undoReadThrough: bigint({ mode: "number" }),
    /** The posts that undoing it marks unread again: those that were so by hand, and the others. */
    undoUnreadPostIds: bigint({ mode: "number" }).array().notNull().default([]),
    undoOtherPostIds: bigint({ mode: "number" }).array().notNull().default([]),
    feedTokenHash: text().unique(),
    digest: text({ enum: DIGESTS }).notNull().default("off"),
    digestThrough: bigint({ mode: "number" }).notNull().default(0),
    digestDueAt: instant(),
  },
  (table) => [
    check("readers_theme", isOneOf(table.theme, THEMES)),
    check("readers_view", isOneOf(table.view, VIEWS)),
    check("readers_digest", isOneOf(table.digest, DIGESTS)),
    index().on(table.digestDueAt).where(sql`${table.digest} <> 'off'`),
  ],
);
export type Reader = typeof readers.$inferSelect;

export const SUBJECT_KINDS = ["blog", "category", "tag", "author", "word"] as const;
export type SubjectKind = (typeof SUBJECT_KINDS)[number];
export const FOLLOW_OR_MUTE = ["follow", "mute"] as const;
export type FollowOrMute = (typeof FOLLOW_OR_MUTE)[number];

export const followsAndMutes = pgTable(
  "choices",
  {
    userId: userReference(),
    kind: text({ enum: SUBJECT_KINDS }).notNull(),
    /** The id of a blog or category, or the folded form of a tag, author or phrase. */
    key: text().notNull(),
    /** A tag, author or phrase as it was written. */
    label: text().notNull(),
    blogId: integer().references(() => blogs.id, { onDelete: "cascade" }),
    categoryId: integer().references(() => categories.id, { onDelete: "cascade" }),
    stance: text({ enum: FOLLOW_OR_MUTE }).notNull(),
    /** The latest arrival when the choice was made. Only later posts can be unread through it. */
    since: bigint({ mode: "number" }).notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.userId, table.kind, table.key] }),
    check("choices_kind", isOneOf(table.kind, SUBJECT_KINDS)),
    check("choices_stance", isOneOf(table.stance, FOLLOW_OR_MUTE)),
    check("choices_blog", sql`(${table.kind} = 'blog') = (${table.blogId} is not null)`),
    check("choices_category", sql`(${table.kind} = 'category') = (${table.categoryId} is not null)`),
    check("choices_word", sql`${table.kind} <> 'word' or ${table.stance} = 'mute'`),
  ],
);

export const readMarks = pgTable(
  "read_marks",
  {
    userId: userReference(),
    postId: postReference(),
    read: boolean().notNull(),
    /** Moving past a post does not undo a mark that was made by hand. */
    byHand: boolean().notNull().default(true),
  },
  (table) => [primaryKey({ columns: [table.userId, table.postId] }), index().on(table.postId)],
);

export const savedPosts = pgTable(
  "saved_posts",
  { userId: userReference(), postId: postReference(), savedAt: instant().notNull().defaultNow() },
  (table) => [primaryKey({ columns: [table.userId, table.postId] }), index().on(table.postId)],
);
