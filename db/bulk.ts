import { getTableColumns, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgColumn, PgInsertValue, PgTable } from "drizzle-orm/pg-core";
import type { Database } from "./client";

// PostgreSQL takes 65,535 values in one statement.
const ROWS_AT_ONCE = 500;

function batchesOf<Row>(rows: Row[]): Row[][] {
  return Array.from({ length: Math.ceil(rows.length / ROWS_AT_ONCE) }, (_, index) =>
    rows.slice(index * ROWS_AT_ONCE, (index + 1) * ROWS_AT_ONCE),
  );
}

/** Inserts any number of rows, none included. */
export async function insertRows<Table extends PgTable>(
  tx: Database,
  table: Table,
  rows: PgInsertValue<Table>[],
): Promise<void> {
  for (const batch of batchesOf(rows)) await tx.insert(table).values(batch);
}

/** The same, but a row whose `key` exists is updated. Every row must have the same fields. */
export async function upsertRows<Table extends PgTable>(
  tx: Database,
  table: Table,
  key: PgColumn,
  rows: PgInsertValue<Table>[],
): Promise<void> {
  const fields = Object.keys(rows[0] ?? {}).filter((field) => field in getTableColumns(table));
  const set: object = Object.fromEntries(
    fields.map((field) => [field, sql`excluded.${sql.identifier(toSnakeCase(field))}`]),
  );
  for (const batch of batchesOf(rows)) await tx.insert(table).values(batch).onConflictDoUpdate({ target: key, set });
}
