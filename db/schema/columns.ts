import { type SQL, sql } from "drizzle-orm";
import { type AnyPgColumn, customType, timestamp } from "drizzle-orm/pg-core";

/** Milliseconds, so that a value survives the trip through a JavaScript Date. */
export const instant = () => timestamp({ withTimezone: true, precision: 3 });

export const bytea = customType<{ data: Buffer }>({ dataType: () => "bytea" });

export function isOneOf(column: AnyPgColumn, values: readonly string[]): SQL {
  return sql`${column} in (${sql.raw(values.map((value) => `'${value}'`).join(", "))})`;
}

/** A blog's filter, or a rule of the planet or a category. "pattern" and "markup" hold regular expressions. */
export interface PostFilter {
  effect: "require" | "exclude";
  field: "tag" | "word" | "author" | "pattern" | "markup";
  value: string;
}
