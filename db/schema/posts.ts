import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  check,
  index,
  integer,
  jsonb,
  pgSequence,
  pgTable,
  pgView,
  primaryKey,
  text,
} from "drizzle-orm/pg-core";
import { blogReference, PARTIES } from "./blogs";
import { bytea, instant, isOneOf, wording } from "./columns";

export const HOLD_CAUSES = ["flood", "takeover", "picking"] as const;
export type HoldCause = (typeof HOLD_CAUSES)[number];

/** Every entry ever seen in a member's feed. Whether readers see it is up to `listings`. */
export const posts = pgTable(
  "posts",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    blogId: blogReference(),
    guid: text(),
    linkKey: text(),
    /** Of the words of the title and of the body, for identity. */
    titleHash: text(),
    bodyHash: text(),
    /** Of all that is stored from the entry, to notice an edit. */
    contentHash: text().notNull(),

    url: text(),
    title: text(),
    teaser: text().notNull(),
    authors: text().array().notNull(),
    tags: text().array().notNull(),
    /** What readers are told. `languagesOfPosts` works it out from the next three and from the blog. */
    language: text(),
    statedLanguage: text(),
    /** Null when the detector was not sure. */
    detectedLanguage: text(),
    /** An owner's or a moderator's correction. */
    chosenLanguage: text(),
    direction: text({ enum: ["ltr", "rtl"] }).notNull(),
    source: jsonb().$type<{ name: string; url: string | null }>(),
    attachments: jsonb().$type<{ url: string; mimeType: string; bytes: number | null }[]>().notNull(),
    /** A moderator's choice, in place of the blog's categories. */
    categoryIds: integer().array(),
    /** The blog's categories whose rules leave this post out. */
    outOfCategoryIds: integer().array(),

    /** Its place in the river, which never changes. */
    placedAt: instant().notNull(),
    /** The date that the feed last stated. */
    statedAt: instant(),
    seenAt: instant().notNull().defaultNow(),
    editedAt: instant(),
    /** Already old when its blog joined, so never unread. */
    backCatalogue: boolean().notNull().default(false),
    /** It came fresh from the feed of a blog that was already here, and not in a flood. Only such a post is announced. */
    isNews: boolean().notNull().default(false),
    /** Set when the post did not first come through a refresh. Such a post is always back catalogue too. */
    importedFrom: text({ enum: ["archive", "older-pages"] }),
    /** An import has hidden it once, so repeating the import does not undo a moderator's showing it. */
    hiddenOnOldPlanet: boolean().notNull().default(false),

    // Each of these keeps a post off the site by itself, so lifting one never lifts another.
    heldFor: text({ enum: HOLD_CAUSES }),
    filteredBy: wording(),
    hiddenBy: text({ enum: PARTIES }),
    hiddenReason: wording(),
    withdrawnAt: instant(),
    /** The text is deleted. The row stays so that the feed cannot bring the post back. */
    expiredAt: instant(),

    /** When to ask whether a post that left the middle of its feed was taken down. */
    probeAt: instant(),
    probes: integer().notNull().default(0),
  },
  (table) => [
    check("posts_held_for", isOneOf(table.heldFor, HOLD_CAUSES)),
    check("posts_hidden_by", isOneOf(table.hiddenBy, PARTIES)),
    index().on(table.blogId, table.placedAt),
    // Hash indexes take keys of any length.
    index().using("hash", table.linkKey),
    index().using("hash", table.guid),
    index("posts_held_index").on(table.blogId).where(sql`${table.heldFor} is not null`),
    index().on(table.probeAt).where(sql`${table.probeAt} is not null`),
  ],
);
export type Post = typeof posts.$inferSelect;

export const postReference = () =>
  bigint({ mode: "number" })
    .notNull()
    .references(() => posts.id, { onDelete: "cascade" });

const bodyColumns = () => ({
  postId: postReference().primaryKey(),
  originalType: text({ enum: ["html", "text"] }).notNull(),
  originalBase: text().notNull(),
  html: text().notNull(),
  cleanerVersion: integer().notNull(),
});

/**
 * Only `lib/posts/bodies.ts` writes these. The original is compressed against the HTML, so changing the HTML alone
 * would lose it.
 */
export const packedBodies = pgTable("packed_bodies", { ...bodyColumns(), original: bytea().notNull() }, (table) => [
  index().on(table.cleanerVersion),
]);

/** Bodies as release 1.0 stored them. Each moves to `packed_bodies` when it is cleaned again, and none is ever added. */
export const plainBodies = pgTable(
  "plain_bodies",
  { ...bodyColumns(), original: text().notNull(), words: text() },
  (table) => [index().on(table.cleanerVersion)],
);

/** Every body, for reading. `originalOf` gives the body as it came. */
export const postBodies = pgView("post_bodies", {
  postId: bigint("post_id", { mode: "number" }).notNull(),
  html: text("html").notNull(),
  cleanerVersion: integer("cleaner_version").notNull(),
  originalType: text("original_type", { enum: ["html", "text"] }).notNull(),
  originalBase: text("original_base").notNull(),
  packedOriginal: bytea("packed_original"),
  plainOriginal: text("plain_original"),
}).as(sql`
  select post_id, html, cleaner_version, original_type, original_base, original as packed_original, null::text as plain_original
  from packed_bodies
  union all select post_id, html, cleaner_version, original_type, original_base, null::bytea, original from plain_bodies`);

/** A drawing or a large picture that came inside a body. Its name is its hash and format. */
export const postPictures = pgTable(
  "post_pictures",
  {
    postId: postReference(),
    name: text().notNull(),
    bytes: bytea().notNull(),
  },
  (table) => [primaryKey({ columns: [table.postId, table.name] })],
);

/** One try at fetching a post's text from its page. The feed's summary stays as the body's original. */
export const fullTexts = pgTable("full_texts", {
  postId: postReference().primaryKey(),
  /** The article as it was found in the page, not yet cleaned. */
  article: jsonb().$type<{ content: string; type: "html" | "text"; base: string }>(),
  /** Why there is no article, for the blog's owner. */
  problem: wording(),
});

export const arrivals = pgSequence("arrivals");

/** What rivers are drawn from. Derived from posts and blogs, and written only by `updateListings`. */
export const listings = pgTable(
  "listings",
  {
    postId: postReference().primaryKey(),
    shown: boolean().notNull(),
    /** The copy of the same article that stands in for this one. */
    duplicateOf: bigint({ mode: "number" }),
    placedAt: instant().notNull(),
    /** Rises in the order in which posts became readable; 0 for a back catalogue. */
    arrival: bigint({ mode: "number" }).notNull(),
    /** When the post became readable, which reader apps sync by. For a back catalogue it is the post's place. */
    arrivedAt: instant().notNull().defaultNow(),
    /** The post's id in outgoing feeds. Copies of one article share it. */
    publicId: text().notNull(),
    blogId: integer().notNull(),
    /** The other blogs that carry the article, if any do. */
    alsoViaIds: integer().array(),
    categoryIds: integer().array(),
    outOfCategoryIds: integer().array(),
    tagKeys: text().array().notNull(),
    authorKeys: text().array().notNull(),
    /** Without region or script. */
    language: text(),
  },
  (table) => [
    index("listings_river_index").on(table.placedAt, table.postId).where(sql`${table.shown}`),
    index("listings_blog_river_index").on(table.blogId, table.placedAt, table.postId).where(sql`${table.shown}`),
    index("listings_language_river_index").on(table.language, table.placedAt, table.postId).where(sql`${table.shown}`),
    index().on(table.arrival),
    index().on(table.arrivedAt),
    index().on(table.duplicateOf).where(sql`${table.duplicateOf} is not null`),
    index().using("hash", table.publicId),
    index().using("gin", table.alsoViaIds).where(sql`${table.alsoViaIds} is not null`),
    index().using("gin", table.tagKeys).where(sql`${table.shown}`),
    index().using("gin", table.authorKeys).where(sql`${table.shown}`),
    index().using("gin", table.categoryIds).where(sql`${table.categoryIds} is not null`),
  ],
);

/** The arrival of the post that became readable last. */
export const LATEST_ARRIVAL = sql`(select coalesce(max(arrival), 0) from listings)`;
