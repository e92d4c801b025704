import { sql } from "drizzle-orm";
import { boolean, check, index, integer, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { ROLES } from "@/lib/base/permissions";
import { instant, isOneOf } from "./columns";

export const users = pgTable(
  "users",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    /** Not a secret: it names the account in proofs of ownership. */
    publicId: uuid().notNull().unique().defaultRandom(),
    email: text().notNull().unique(),
    name: text().notNull(),
    /** Null for an account that signs in only through an outside provider. */
    passwordHash: text(),
    role: text({ enum: ROLES }).notNull().default("reader"),
    emailConfirmedAt: instant(),
    suspendedAt: instant(),
    suspendedReason: text(),
    /** The kinds of mail that this person turned off. */
    mailOff: text().array().notNull().default([]),
    createdAt: instant().notNull().defaultNow(),
  },
  (table) => [
    check("users_role", isOneOf(table.role, ROLES)),
    check("users_email_folded", sql`${table.email} = lower(btrim(${table.email}))`),
  ],
);

export const userReference = () =>
  integer()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" });

/** One row for each signed-in browser. The session cookie counts only while its row exists. */
export const signIns = pgTable(
  "sign_ins",
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: userReference(),
    userAgent: text().notNull().default(""),
    createdAt: instant().notNull().defaultNow(),
    lastSeenAt: instant().notNull().defaultNow(),
  },
  (table) => [index().on(table.userId)],
);

/** What a reader app or a program shows in place of a password. */
export const accessTokens = pgTable(
  "access_tokens",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    userId: userReference(),
    name: text().notNull(),
    tokenHash: text().notNull().unique(),
    readOnly: boolean().notNull().default(false),
    /** Without this, a moderator's token is a reader's. */
    moderates: boolean().notNull().default(false),
    createdAt: instant().notNull().defaultNow(),
    lastUsedAt: instant(),
  },
  (table) => [index().on(table.userId)],
);

export const identities = pgTable(
  "identities",
  {
    provider: text().notNull(),
    subject: text().notNull(),
    userId: userReference(),
    createdAt: instant().notNull().defaultNow(),
  },
  (table) => [primaryKey({ columns: [table.provider, table.subject] }), index().on(table.userId)],
);

export const LINK_PURPOSES = ["first-admin", "confirm", "reset", "change-email"] as const;

export const oneTimeLinks = pgTable(
  "one_time_links",
  {
    tokenHash: text().primaryKey(),
    purpose: text({ enum: LINK_PURPOSES }).notNull(),
    userId: integer().references(() => users.id, { onDelete: "cascade" }),
    /** The address that the link was sent to. */
    email: text(),
    expiresAt: instant().notNull(),
  },
  (table) => [check("one_time_links_purpose", isOneOf(table.purpose, LINK_PURPOSES))],
);
