import { sql } from "drizzle-orm";
import { bigint, boolean, check, index, integer, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { Wording } from "@/lib/base/messages/wording";
import { users } from "./accounts";
import { instant, isOneOf, type PostFilter, wording } from "./columns";
import { images } from "./planet";

export type { PostFilter };

/** Only an active blog is fetched. Only a suspended one has its posts taken off the site. */
export const BLOG_STATES = ["active", "paused", "retired", "left", "suspended"] as const;
export type BlogState = (typeof BLOG_STATES)[number];

/** Who did a thing that the owner may undo only when it was their own doing. */
export const PARTIES = ["owner", "moderator"] as const;
export type Party = (typeof PARTIES)[number];

/** How far the fetching of a blog's older posts has come. */
export interface OlderPosts {
  /** Null once there is no more to fetch. */
  nextUrl: string | null;
  pages: number;
  added: number;
  /** Why it stopped before its end, for the person who asked. */
  note: Wording | null;
  /** The moment until which the blog's server asked to be left alone. */
  notBefore?: string;
}

/** Members only. A blog that waits for a decision is a row of `requests`, so no public query can meet it. */
export const blogs = pgTable(
  "blogs",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    slug: text().notNull().unique(),
    name: text().notNull(),
    /** False while the name is a stand-in that the feed's title should replace. */
    named: boolean().notNull().default(true),
    description: text(),
    siteUrl: text(),
    /** The address as approved. A feed cannot change it, so it can settle whose article a link is. */
    approvedUrl: text().notNull(),
    /** As its feed or an imported list states it. */
    language: text(),
    /** The language of all its posts, if its owner or a moderator has fixed one. */
    chosenLanguage: text(),
    /** The blog's number on the Drupal site that the planet moved from. */
    oldNumber: integer().unique(),
    createdAt: instant().notNull().defaultNow(),

    state: text({ enum: BLOG_STATES }).notNull().default("active"),
    stateBy: text({ enum: PARTIES }),
    stateReason: wording(),
    suspensionReason: text(),
    /** What lifting a suspension goes back to. `stateBy` and `stateReason` go on describing it. */
    stateBeforeSuspension: text({ enum: BLOG_STATES }),
    /** Why the takeover guard holds this blog's new posts. */
    flagReason: wording(),
    filters: jsonb().$type<PostFilter[]>().notNull().default([]),
    /** Who made this a hand-picked blog, whose new posts each wait to be let in. Null for an ordinary one. */
    handPickedBy: text({ enum: PARTIES }),
    /** A moderator has freed this blog from the planet's rules, or from those of these categories. */
    exemptFromPlanet: boolean().notNull().default(false),
    exemptFromCategoryIds: integer().array().notNull().default([]),
    /** The rules over this blog have changed, and its stored posts are yet to be judged by them. */
    awaitsJudging: boolean().notNull().default(false),
    olderPosts: jsonb().$type<OlderPosts>(),
    /** When to fetch the next page of older posts. */
    olderPostsDueAt: instant(),
    holdThreshold: integer().notNull().default(5),
    /** The feed has only summaries, and each post's text is to be fetched from its page. */
    wantsFullText: boolean().notNull().default(false),
    /** Who keeps this blog's posts out of the planet's announcements. */
    unannouncedBy: text({ enum: PARTIES }),

    ownerId: integer().references(() => users.id, { onDelete: "set null" }),
    /** How the owner proved it, in words. */
    proof: wording(),

    uploadedFaceId: text().references(() => images.id),
    iconFaceId: text().references(() => images.id),
    /** A picture that an imported list named. It is tried before the feed's icon. */
    listedFaceUrl: text(),
    feedIconUrl: text(),
    faceCheckAt: instant(),

    feedUrl: text().notNull(),
    /** `feedUrl` without the differences that do not matter, to recognise a member. */
    feedKey: text().notNull().unique(),
    /** Keys of earlier addresses, so that importing an old list again adds nothing. */
    formerFeedKeys: text().array().notNull().default([]),
    feedHost: text().notNull(),
    // Who the feed said it was, and the domain that served it, for the takeover guard.
    feedTitle: text(),
    feedSiteUrl: text(),
    feedDomain: text(),
    /** The posts in the feed at its last good fetch, in its order. */
    feedPostIds: bigint({ mode: "number" }).array().notNull().default([]),
    etag: text(),
    lastModified: text(),
    bytesHash: text(),
    /** When the server last sent the whole feed, and not a 304. */
    fullFetchAt: instant(),
    /** When this host was last caught serving new posts under an old ETag or Last-Modified. */
    staleValidatorsAt: instant(),
    redirectUrl: text(),
    redirectSightings: integer().notNull().default(0),
    movedAt: instant(),
    /** The WebSub hubs that the feed names. */
    hubUrls: text().array().notNull().default([]),
    /** What hubs know the feed as. Null until the feed has been searched for hubs. */
    hubTopic: text(),

    /** Set by a moderator, in place of the adaptive interval. */
    intervalMinutes: integer(),
    lastPostAt: instant(),
    postingGapMinutes: integer(),
    /** Someone asked for a check at once, which happens even when the schedule is off. */
    checkRequestedAt: instant(),
    nextCheckAt: instant().notNull().defaultNow(),
    retryAfter: instant(),
    leaseId: uuid(),
    leaseUntil: instant(),
    lastCheckAt: instant(),
    lastSuccessAt: instant(),
    failures: integer().notNull().default(0),
    failingSince: instant(),
    lastError: wording(),
    failureMailed: boolean().notNull().default(false),
  },
  (table) => [
    check("blogs_state", isOneOf(table.state, BLOG_STATES)),
    check("blogs_hold_threshold", sql`${table.holdThreshold} > 0`),
    check("blogs_interval", sql`${table.intervalMinutes} > 0`),
    index().on(table.ownerId),
    index().on(table.nextCheckAt).where(sql`${table.state} = 'active'`),
    index().on(table.leaseId).where(sql`${table.leaseId} is not null`),
  ],
);
export type Blog = typeof blogs.$inferSelect;

export const blogReference = () =>
  integer()
    .notNull()
    .references(() => blogs.id, { onDelete: "cascade" });

export const categories = pgTable("categories", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  slug: text().notNull().unique(),
  name: text().notNull(),
  description: text().notNull().default(""),
  /** Which of its blogs' posts belong in it. The others still show on the planet. */
  rules: jsonb().$type<PostFilter[]>().notNull().default([]),
  oldNumber: integer().unique(),
});
export type Category = typeof categories.$inferSelect;

export const blogCategories = pgTable(
  "blog_categories",
  {
    blogId: blogReference(),
    categoryId: integer()
      .notNull()
      .references(() => categories.id, { onDelete: "cascade" }),
  },
  (table) => [primaryKey({ columns: [table.blogId, table.categoryId] }), index().on(table.categoryId)],
);

export const FETCH_OUTCOMES = ["read", "unchanged", "failed", "gone"] as const;
export type FetchOutcome = (typeof FETCH_OUTCOMES)[number];

export interface EntryFate {
  fate: "new" | "updated" | "known" | "held" | "filtered" | "repeated" | "skipped";
  title: Wording | null;
  url: string | null;
  detail?: Wording;
}

export const fetches = pgTable(
  "fetches",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    blogId: blogReference(),
    at: instant().notNull().defaultNow(),
    outcome: text({ enum: FETCH_OUTCOMES }).notNull(),
    message: wording(),
    entries: jsonb().$type<EntryFate[]>().notNull().default([]),
  },
  (table) => [check("fetches_outcome", isOneOf(table.outcome, FETCH_OUTCOMES)), index().on(table.blogId, table.id)],
);
