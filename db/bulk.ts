import { getTableColumns, getTableName } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Database } from "./client";
import { executePrepared } from "./prepared";

// Each number of rows up to this is a prepared statement of its own.
const ROWS_AT_ONCE = 25;

/**
 * Inserts rows, or updates those whose `key` exists. Every row must have the same fields.
 * The statement is written here because Drizzle's builder costs more for each value than PostgreSQL does.
 */
export async function upsertRows<Table extends PgTable>(
  tx: Database,
  table: Table,
  key: keyof Table["$inferInsert"] & string,
  rows: (Table["$inferInsert"] & Record<string, unknown>)[],
): Promise<void> {
  const columns = Object.entries(getTableColumns(table)).filter(([field]) => rows[0] && field in rows[0]);
  const names = columns.map(([field]) => `"${toSnakeCase(field)}"`);
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    const params: unknown[] = [];
    const values = rows.slice(start, start + ROWS_AT_ONCE).map((row) => {
      const numbers = columns.map(([field, column]) =>
        params.push(row[field] === null ? null : column.mapToDriverValue(row[field])),
      );
      return `($${numbers.join(", $")})`;
    });
    const text = `insert into "${getTableName(table)}" (${names}) values ${values}
      on conflict ("${toSnakeCase(key)}") do update set ${names.map((name) => `${name} = excluded.${name}`)}`;
    await executePrepared(tx, { sql: text, params });
  }
}
