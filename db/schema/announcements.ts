import { sql } from "drizzle-orm";
import { bigint, check, index, integer, jsonb, pgTable, text, unique, uuid } from "drizzle-orm/pg-core";
import type { Wording } from "@/lib/base/messages/wording";
import { instant, isOneOf } from "./columns";

export const SERVICE_NAMES = ["mastodon", "matrix", "slack", "discord", "webhook"] as const;
export type ServiceName = (typeof SERVICE_NAMES)[number];

export const CHANNEL_TOPICS = ["posts", "inbox"] as const;

/** A place outside the planet where it announces new posts, or that something waits for a moderator. */
export const channels = pgTable(
  "channels",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    name: text().notNull(),
    service: text({ enum: SERVICE_NAMES }).notNull(),
    /** A server, or a webhook's whole address. Only its host is ever shown. */
    address: text().notNull(),
    /** An access token or a signing secret. Empty where the address is the secret. */
    secret: text().notNull(),
    /** Matrix alone has one. */
    room: text().notNull(),
    carries: text({ enum: CHANNEL_TOPICS }).notNull(),
    /** Empty for all posts. A deleted category stays here, so that deleting it cannot widen the channel. */
    categoryIds: integer().array().notNull(),
    /** Codes as in `listings.language`. Empty for all posts. */
    languages: text().array().notNull().default([]),

    delayMinutes: integer().notNull(),
    /** The last arrival that was looked at for this channel. */
    seenThrough: bigint({ mode: "number" }).notNull(),
    inboxToldAt: instant(),
    /** Nothing is sent before this. It is a sender's lease, and also the wait after a failure. */
    quietUntil: instant(),
    failures: integer().notNull().default(0),
  },
  (table) => [
    check("channels_service", isOneOf(table.service, SERVICE_NAMES)),
    check("channels_carries", isOneOf(table.carries, CHANNEL_TOPICS)),
  ],
);
export type Channel = typeof channels.$inferSelect;

/** What is announced, before any service's own form is given to it. */
export interface Message {
  type: "post.published" | "posts.summarised" | "inbox.waiting" | "channel.tested";
  /** One line of plain text. */
  text: string;
  link: string;
  /** The same facts for a program. */
  data: Record<string, unknown>;
}

export const DELIVERY_STATES = [
  "waiting",
  "sent",
  "summed",
  "skipped",
  "failed",
  "unsure",
  "taken-down",
  "left-up",
] as const;
export type DeliveryState = (typeof DELIVERY_STATES)[number];

/** Why a delivery has not simply gone out. */
export type DeliveryProblem =
  | { code: "refused"; status: number; said: string }
  | { code: "unreachable"; reason: Wording }
  | { code: "no-answer" | "off-the-site" | "opted-out" | "cannot-take-down" };

/** One message for one channel, from its wait to its end. */
export const deliveries = pgTable(
  "deliveries",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    channelId: integer()
      .notNull()
      .references(() => channels.id, { onDelete: "cascade" }),
    idempotencyKey: uuid().notNull().defaultRandom(),
    /** It has no foreign key, because a deleted post's announcement must still be taken down. */
    postId: bigint({ mode: "number" }),
    /** Every try sends the same. A post's message is forgotten when it is settled, so that nothing outlasts the post. */
    message: jsonb().$type<Message>(),
    state: text({ enum: DELIVERY_STATES }).notNull().default("waiting"),
    problem: jsonb().$type<DeliveryProblem>(),
    /** When the first request began that may have arrived without an answer coming back. */
    unsureSince: instant(),
    /** The service's own id for the message. */
    remoteId: text(),
    createdAt: instant().notNull().defaultNow(),
  },
  (table) => [
    check("deliveries_state", isOneOf(table.state, DELIVERY_STATES)),
    unique("deliveries_once").on(table.channelId, table.postId),
    index("deliveries_waiting_index").on(table.channelId).where(sql`${table.state} = 'waiting'`),
  ],
);
export type Delivery = typeof deliveries.$inferSelect;
