import { index, integer, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { users } from "./accounts";
import { instant } from "./columns";

const mailColumns = () => ({
  id: uuid().primaryKey().defaultRandom(),
  userId: integer().references(() => users.id, { onDelete: "cascade" }),
  kind: text().notNull(),
  recipient: text().notNull(),
  subject: text().notNull(),
  body: text().notNull(),
  attempts: integer().notNull().default(0),
  lastError: text(),
  createdAt: instant().notNull().defaultNow(),
  /** When the one-time link in the body stops working. The body is not kept past this. */
  linkExpiresAt: instant(),
});

/** Mail that is still to be sent. A row is deleted once it has gone. */
export const outbox = pgTable("outbox", { ...mailColumns(), sendAt: instant().notNull().defaultNow() }, (table) => [
  index().on(table.sendAt),
]);

/** Mail that was given up on, kept for the admin to see and to send again. */
export const failedMail = pgTable("failed_mail", { ...mailColumns(), failedAt: instant().notNull().defaultNow() });
