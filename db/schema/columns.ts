import { type SQL, sql } from "drizzle-orm";
import { type AnyPgColumn, customType, timestamp } from "drizzle-orm/pg-core";
import type { Wording } from "@/lib/base/messages/wording";
import { storable } from "@/lib/base/text/storable";

/** Milliseconds, so that a value survives the trip through a JavaScript Date. */
export const instant = () => timestamp({ withTimezone: true, precision: 3 });

export const bytea = customType<{ data: Buffer }>({ dataType: () => "bytea" });

/** Something to show later, in the language of whoever looks. Drizzle's own `jsonb` would read a string as JSON again. */
export const wording = customType<{ data: Wording; driverData: string }>({
  dataType: () => "jsonb",
  // A phrase may quote a server, and jsonb refuses NUL and lone surrogates.
  toDriver: (value) => JSON.stringify(value, (_, part) => (typeof part === "string" ? storable(part) : part)),
});

export function isOneOf(column: AnyPgColumn, values: readonly string[]): SQL {
  return sql`${column} in (${sql.raw(values.map((value) => `'${value}'`).join(", "))})`;
}

/** A blog's filter, or a rule of the planet or a category. "pattern" and "markup" hold regular expressions. */
export interface PostFilter {
  effect: "require" | "exclude";
  field: "tag" | "word" | "author" | "pattern" | "markup";
  value: string;
}
