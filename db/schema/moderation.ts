import { sql } from "drizzle-orm";
import { boolean, check, index, integer, jsonb, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import { userReference } from "./accounts";
import { blogs } from "./blogs";
import { bytea, instant, isOneOf } from "./columns";
import { postReference } from "./posts";

export const REQUEST_KINDS = ["join", "address", "claim"] as const;
export const REQUEST_STATES = ["waiting", "approved", "rejected", "changes", "withdrawn"] as const;
export type RequestState = (typeof REQUEST_STATES)[number];

/** A feed as it looked when it was submitted. */
export interface FeedPreview {
  title: string | null;
  description: string | null;
  siteUrl: string | null;
  /** The site's address if the site vouches for the feed, else the feed's own folder. */
  homeUrl: string;
  language: string | null;
  entryCount: number;
  postsPerMonth: number | null;
  posts: {
    title: string | null;
    url: string | null;
    authors: string[];
    date: string | null;
    language: string | null;
    direction: "ltr" | "rtl";
    html: string;
  }[];
}

/** What people ask of moderators: to add a blog, to change its feed's address, or to own it. */
export const requests = pgTable(
  "requests",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    kind: text({ enum: REQUEST_KINDS }).notNull(),
    state: text({ enum: REQUEST_STATES }).notNull().default("waiting"),
    userId: userReference(),
    blogId: integer().references(() => blogs.id, { onDelete: "cascade" }),
    name: text().notNull(),
    feedUrl: text().notNull(),
    feedKey: text().notNull(),
    categoryIds: integer().array().notNull().default([]),
    note: text().notNull().default(""),
    preview: jsonb().$type<FeedPreview>(),
    proof: text(),
    reason: text(),
    createdAt: instant().notNull().defaultNow(),
    decidedAt: instant(),
  },
  (table) => [
    check("requests_kind", isOneOf(table.kind, REQUEST_KINDS)),
    check("requests_state", isOneOf(table.state, REQUEST_STATES)),
    check("requests_blog", sql`${table.kind} = 'join' or ${table.blogId} is not null`),
    check("requests_reason", sql`${table.state} not in ('rejected', 'changes') or ${table.reason} is not null`),
    uniqueIndex("requests_waiting_feed")
      .on(table.feedKey)
      .where(sql`${table.state} = 'waiting' and ${table.kind} <> 'claim'`),
    uniqueIndex("requests_waiting_blog")
      .on(table.blogId, table.userId, table.kind)
      .where(sql`${table.state} = 'waiting'`),
    index().on(table.userId),
  ],
);
export type BlogRequest = typeof requests.$inferSelect;

export const reports = pgTable(
  "reports",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    postId: postReference(),
    userId: userReference(),
    reason: text().notNull(),
    createdAt: instant().notNull().defaultNow(),
    closedAt: instant(),
  },
  (table) => [uniqueIndex("reports_open").on(table.postId, table.userId).where(sql`${table.closedAt} is null`)],
);

/** A member list between its preview and its import. */
export const uploadedLists = pgTable("uploaded_lists", {
  userId: userReference().primaryKey(),
  bytes: bytea().notNull(),
});

export const savedReasons = pgTable("saved_reasons", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  text: text().notNull().unique(),
});

/** Append-only, which a trigger enforces. It has no foreign keys, because an entry outlives what it names. */
export const moderationLog = pgTable(
  "moderation_log",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    at: instant().notNull().defaultNow(),
    /** Null for the operator at the command line. */
    actorId: integer(),
    action: text().notNull(),
    subject: text().notNull(),
    /** The person whom the subject names. If they delete their account, a private entry forgets them. */
    subjectUserId: integer(),
    blogId: integer(),
    reason: text(),
    isPublic: boolean().notNull(),
  },
  (table) => [index().on(table.blogId)],
);
