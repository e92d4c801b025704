import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  check,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { userReference } from "./accounts";
import { blogReference, blogs, type PostFilter } from "./blogs";
import { bytea, instant, isOneOf, wording } from "./columns";
import { images } from "./planet";
import { HOLD_CAUSES, postReference } from "./posts";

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
    filters: jsonb().$type<PostFilter[]>().notNull().default([]),
    /** The submitter's earlier request that this one mends. */
    mendsId: integer(),
    preview: jsonb().$type<FeedPreview>(),
    proof: wording(),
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
  /** What the admin said about how to read it. */
  choices: jsonb().notNull().default({}),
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
    /** How many posts the entry is about, where it is about several. */
    postCount: integer(),
    /** Why those posts had been held. */
    holdCauses: text({ enum: HOLD_CAUSES }).array(),
    reason: text(),
    isPublic: boolean().notNull(),
  },
  (table) => [index().on(table.blogId)],
);

export const ITEM_KINDS = ["request", "held", "post", "reports", "blog", "account", "look"] as const;
export type ItemKind = (typeof ITEM_KINDS)[number];

/** What it takes to undo an entry of the log. Who decided, when and why is in the entry, which has the same id. */
export const decisions = pgTable(
  "decisions",
  {
    id: integer().primaryKey(),
    itemKind: text({ enum: ITEM_KINDS }).notNull(),
    itemId: bigint({ mode: "number" }).notNull(),
    blogId: integer().references(() => blogs.id, { onDelete: "cascade" }),
    /** How things stood. Each kind of item has its own shape. */
    before: jsonb().notNull(),
    mailIds: uuid().array().notNull(),
    /** The log's entry that took this decision back. */
    undoneById: integer(),
  },
  (table) => [index().on(table.itemKind, table.itemId), index().on(table.blogId)],
);

/** Ties an entry of the log to a feed, site or person by a keyed hash, which outlives the blog and the account. */
export const precedents = pgTable("precedents", { mark: text().notNull(), entryId: integer().notNull() }, (table) => [
  primaryKey({ columns: [table.mark, table.entryId] }),
]);

/** Sites from which nothing can be submitted. */
export const bars = pgTable("bars", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  /** A host, which stands for its subdomains too, or a host and a folder. */
  site: text().notNull().unique(),
  /** The log's entry, which has the reason. */
  entryId: integer().notNull(),
});

/** A blog's name and face before a change that no moderator has looked at yet. */
export const formerLooks = pgTable("former_looks", {
  blogId: blogReference().primaryKey(),
  name: text().notNull(),
  faceId: text().references(() => images.id),
  changedAt: instant().notNull().defaultNow(),
});
