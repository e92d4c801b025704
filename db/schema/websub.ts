import { sql } from "drizzle-orm";
import { boolean, index, integer, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import { blogReference } from "./blogs";
import { instant, wording } from "./columns";

/** The planet's subscription to one blog at one WebSub hub. */
export const hubSubscriptions = pgTable(
  "hub_subscriptions",
  {
    /** The unguessable end of the callback's address. */
    id: text().primaryKey(),
    blogId: blogReference(),
    hubUrl: text().notNull(),
    topic: text().notNull(),
    /** `ORRERY_URL` as the hub knows it. */
    planetUrl: text().notNull(),
    /** What the hub signs its pushes with. Null if it could not be told one safely. */
    secret: text(),
    /** The blog no longer calls for this subscription, so what the hub is asked is to end it. */
    ending: boolean().notNull().default(false),
    /** The hub has been asked, and has yet to verify the request. */
    pending: boolean().notNull().default(false),
    askAt: instant().notNull().defaultNow(),
    /** Requests since the hub last verified one. */
    tries: integer().notNull().default(0),
    problem: wording(),
    expiresAt: instant(),
    lastPushAt: instant(),
    /** A push has come, and the blog has not yet been made due for it. */
    pushWaits: boolean().notNull().default(false),
    /** When to fetch once more, in case a cache still had the old feed. */
    recheckAt: instant(),
  },
  (table) => [
    index().on(table.blogId),
    uniqueIndex("hub_subscriptions_wanted").on(table.blogId, sql`md5(${table.hubUrl})`).where(sql`not ${table.ending}`),
  ],
);
export type HubSubscription = typeof hubSubscriptions.$inferSelect;
