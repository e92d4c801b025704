import { type Column, getTableColumns, getTableName } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Database } from "./client";
import { executePrepared } from "./prepared";

// These statements are written here because Drizzle's builder costs more for each value than PostgreSQL does.

type Row = Record<string, unknown>;

// Each number of rows up to this is a prepared statement of its own.
const ROWS_AT_ONCE = 25;

const quotedNames = new Map<string, string>();

function quoted(field: string): string {
  const name = quotedNames.get(field) ?? `"${toSnakeCase(field)}"`;
  quotedNames.set(field, name);
  return name;
}

function columnsIn(table: PgTable, row: Row | undefined): [string, Column][] {
  return Object.entries(getTableColumns(table)).filter(([field]) => row?.[field] !== undefined);
}

/** Adds a row's values to `params`, and gives their places, such as `($3, $4)`. */
function bind(params: unknown[], columns: [string, Column][], row: Row): string {
  const numbers = columns.map(([field, column]) =>
    params.push(row[field] === null ? null : column.mapToDriverValue(row[field])),
  );
  return `($${numbers.join(", $")})`;
}

type NewRows<Table extends PgTable> = (Table["$inferInsert"] & Row)[];

async function writeRows(tx: Database, table: PgTable, rows: Row[], key?: string): Promise<void> {
  const columns = columnsIn(table, rows[0]);
  const names = columns.map(([field]) => quoted(field));
  const onConflict = key
    ? `on conflict (${quoted(key)}) do update set ${names.map((name) => `${name} = excluded.${name}`)}`
    : "";
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    const params: unknown[] = [];
    const values = rows.slice(start, start + ROWS_AT_ONCE).map((row) => bind(params, columns, row));
    const text = `insert into "${getTableName(table)}" (${names}) values ${values} ${onConflict}`;
    await executePrepared(tx, { sql: text, params });
  }
}

/** Every row must have the same fields. */
export function insertRows<Table extends PgTable>(tx: Database, table: Table, rows: NewRows<Table>): Promise<void> {
  return writeRows(tx, table, rows);
}

/** The same, but rows whose `key` exists are updated. Looking for them costs time even when none does. */
export function upsertRows<Table extends PgTable>(
  tx: Database,
  table: Table,
  key: keyof Table["$inferInsert"] & string,
  rows: NewRows<Table>,
): Promise<void> {
  return writeRows(tx, table, rows, key);
}

export async function updateRow<Table extends PgTable>(
  tx: Database,
  table: Table,
  id: number,
  change: Partial<Table["$inferSelect"]> & Row,
): Promise<void> {
  const columns = columnsIn(table, change);
  const params: unknown[] = [id];
  const text = `update "${getTableName(table)}"
    set (${columns.map(([field]) => quoted(field))}) = row${bind(params, columns, change)} where id = $1`;
  await executePrepared(tx, { sql: text, params });
}
