import { type Column, type SQL, sql } from "drizzle-orm";
import { connection } from "./client";

const TYPE_IDS = { text: 25, "int[]": 1007, "text[]": 1009, "bigint[]": 1016 };

/** One parameter, even for a list. Without its type the driver would first ask the server, which costs a round trip. */
function typed(value: unknown, type: keyof typeof TYPE_IDS): SQL {
  return sql`${sql.param(connection().client.typed(value, TYPE_IDS[type]))}`;
}

export function textValue(value: string): SQL {
  return typed(value, "text");
}

export function intArray(values: number[]): SQL {
  return typed(values, "int[]");
}

export function bigintArray(values: number[]): SQL {
  return typed(values, "bigint[]");
}

export function textArray(values: string[]): SQL {
  return typed(values, "text[]");
}

export function isAnyOf(column: Column, values: (number | string | null)[]): SQL {
  return sql`${column} = any(${sql.param(values.filter((value) => value !== null))})`;
}

/** True of the rows with these rows' ids. */
export function isAmong(column: Column, rows: { id: number }[]): SQL {
  return isAnyOf(
    column,
    rows.map(({ id }) => id),
  );
}
