import { type Column, getTableColumns, type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Database } from "./client";

/**
 * Inserts rows, or updates those whose `key` exists. Every row must have the same fields.
 * They travel as one JSON parameter: Drizzle's builder costs more for each value than PostgreSQL does.
 */
export async function upsertRows<Table extends PgTable>(
  tx: Database,
  table: Table,
  key: keyof Table["$inferInsert"] & string,
  rows: Table["$inferInsert"][],
): Promise<void> {
  if (!rows[0]) return;
  const columns = getTableColumns(table);
  const fields = Object.keys(rows[0]);
  const list = (each: (field: string) => string): SQL => sql.raw(fields.map(each).join(", "));
  await tx.execute(sql`
    insert into ${table} (${list((field) => `"${toSnakeCase(field)}"`)})
    select * from jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
      as given (${list((field) => `"${field}" ${columns[field]?.getSQLType()}`)})
    on conflict (${sql.identifier(toSnakeCase(key))}) do update
      set ${list((field) => `"${toSnakeCase(field)}" = excluded."${toSnakeCase(field)}"`)}`);
}

/** A list as one parameter. Drizzle would spread it into one parameter for each value. */
export function intArray(values: number[]): SQL {
  return sql`${sql.param(values)}::int[]`;
}

export function textArray(values: string[]): SQL {
  return sql`${sql.param(values)}::text[]`;
}

export function isAnyOf(column: Column, values: (number | string | null)[]): SQL {
  return sql`${column} = any(${sql.param(values.filter((value) => value !== null))})`;
}
