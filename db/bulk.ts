import { getTableColumns, type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Database } from "./client";
import { textValue } from "./params";

const ROWS_AT_ONCE = 500;

type Row = Record<string, unknown>;

/** Rows that give values for the same columns. The table's defaults fill the others. */
interface Batch {
  columns: [field: string, column: PgColumn][];
  rows: Row[];
}

function batchesOf(table: PgTable, rows: Row[]): Batch[] {
  const all = Object.entries(getTableColumns(table));
  const batches: Batch[] = [];
  const open = new Map<string, Batch>();
  for (const row of rows) {
    const columns = all.filter(([field]) => row[field] !== undefined);
    const shape = columns.map(([field]) => field).join();
    let batch = open.get(shape);
    if (!batch || batch.rows.length === ROWS_AT_ONCE) {
      batch = { columns, rows: [] };
      open.set(shape, batch);
      batches.push(batch);
    }
    batch.rows.push(row);
  }
  return batches;
}

/** A value as PostgreSQL reads it from text. */
function asText(column: PgColumn, value: unknown): string | null {
  if (value === null) return null;
  const sent = column.mapToDriverValue(value);
  return Buffer.isBuffer(sent) ? `\\x${sent.toString("hex")}` : String(sent).toWellFormed();
}

const nameOf = (field: string): string => `"${toSnakeCase(field)}"`;

/** The rows travel as one parameter. With one for each value, building statements took a third of a refresh's main thread. */
function insertion(table: PgTable, { columns, rows }: Batch): SQL {
  const values = rows.map((row) => columns.map(([field, column]) => asText(column, row[field])));
  const names = columns.map(([field]) => nameOf(field));
  const casts = columns.map(([, column], index) => `(sent ->> ${index})::${column.getSQLType()}`);
  return sql`insert into ${table} (${sql.raw(names.join())})
    select ${sql.raw(casts.join())} from jsonb_array_elements(${textValue(JSON.stringify(values))}::jsonb) sent`;
}

/** Inserts any number of rows, none included. */
export async function insertRows<Table extends PgTable>(
  tx: Database,
  table: Table,
  rows: Table["$inferInsert"][],
): Promise<void> {
  for (const batch of batchesOf(table, rows)) await tx.execute(insertion(table, batch));
}

/** The same, but a row whose `key` exists is updated, in the fields that are given. */
export async function upsertRows<Table extends PgTable>(
  tx: Database,
  table: Table,
  key: PgColumn,
  rows: Table["$inferInsert"][],
): Promise<void> {
  for (const batch of batchesOf(table, rows)) {
    const updates = batch.columns.map(([field]) => `${nameOf(field)} = excluded.${nameOf(field)}`);
    const onConflict = `on conflict (${nameOf(key.name)}) do update set ${updates.join()}`;
    await tx.execute(sql`${insertion(table, batch)} ${sql.raw(onConflict)}`);
  }
}
