import { sql } from "drizzle-orm";
import { bigint, boolean, check, integer, jsonb, pgTable, text, varchar } from "drizzle-orm/pg-core";
import { bytea, instant, isOneOf, type PostFilter, wording } from "./columns";

export const VIEWS = ["full", "teasers", "headlines"] as const;
export type View = (typeof VIEWS)[number];

export const SIGN_UP_MODES = ["open", "providers", "closed"] as const;

/** Faces and the logo, as WebP, named by the hash of their bytes. */
export const images = pgTable("images", {
  id: text().primaryKey(),
  bytes: bytea().notNull(),
  createdAt: instant().notNull().defaultNow(),
});

/** The admin's stylesheets, named by the hash of their text. They are kept apart because every page reads `planet`. */
export const stylesheets = pgTable("stylesheets", { id: text().primaryKey(), css: text().notNull() });

/** The admin's settings: exactly one row, made by the first migration. */
export const planet = pgTable(
  "planet",
  {
    id: boolean().primaryKey().default(true),
    name: text().notNull().default("Orrery"),
    description: text().notNull().default("Our community’s blogs, in one place."),
    /** Markdown. */
    about: text().notNull().default(""),
    /** For a visitor whose browser asks for no language that the planet has. */
    interfaceLanguage: text().notNull().default("en"),
    /** The description and the policy in other languages, by language code. */
    translations: jsonb().$type<Record<string, { description: string; about: string }>>().notNull().default({}),
    logoId: text().references(() => images.id),
    accent: text().notNull().default("#b4451f"),
    links: jsonb().$type<{ label: string; url: string }[]>().notNull().default([]),
    headerLinks: jsonb().$type<{ label: string; url: string }[]>().notNull().default([]),
    /** Stands in the header in place of the logo and the name. */
    wideLogoId: text().references(() => images.id),
    stylesheetId: text().references(() => stylesheets.id),
    /** What admins see in its place while they try a change. */
    draftStylesheetId: text().references(() => stylesheets.id),
    previousStylesheetId: text().references(() => stylesheets.id),
    robotsLines: text().notNull().default(""),
    timeZone: text().notNull().default("UTC"),
    pageSize: integer().notNull().default(20),
    view: text({ enum: VIEWS }).notNull().default("full"),
    rules: jsonb().$type<PostFilter[]>().notNull().default([]),
    /** The languages that the front page and its feeds show. Empty for all. */
    frontLanguages: text().array().notNull().default([]),
    retentionDays: integer(),
    signUp: text({ enum: SIGN_UP_MODES }).notNull().default("open"),
    moderatorsMailedAt: instant(),
    /** The WebSub hub for the planet's own public feeds. */
    hubUrl: text(),
    /** The last arrival that the hub has been told of. */
    hubToldThrough: bigint({ mode: "number" }).notNull().default(0),
    /** The hub is not pinged before this. It is a sender's lease, and also the wait after a failure. */
    hubQuietUntil: instant(),
    hubProblem: wording(),
  },
  (table) => [
    check("planet_one_row", sql`${table.id}`),
    check("planet_accent", sql`${table.accent} ~ '^#[0-9a-f]{6}$'`),
    check("planet_page_size", sql`${table.pageSize} between 5 and 100`),
    check("planet_retention", sql`${table.retentionDays} > 0`),
    check("planet_view", isOneOf(table.view, VIEWS)),
    check("planet_sign_up", isOneOf(table.signUp, SIGN_UP_MODES)),
  ],
);

export const secrets = pgTable("secrets", {
  name: text().primaryKey(),
  value: text().notNull(),
});

/** When each outgoing feed was first served in its present form, for `Last-Modified`. */
export const feedVersions = pgTable("feed_versions", {
  path: text().primaryKey(),
  etag: text().notNull(),
  modifiedAt: instant().notNull(),
});

/** The columns are those that rate-limiter-flexible expects. */
export const rateLimits = pgTable("rate_limits", {
  key: varchar({ length: 255 }).primaryKey(),
  points: integer().notNull().default(0),
  expire: bigint({ mode: "number" }),
});
