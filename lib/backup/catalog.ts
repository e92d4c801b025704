import type { TransactionSql } from "postgres";

export interface Table {
  name: string;
  columns: string[];
}

/** Every table of the planet with its stored columns, as the database has them now. */
export async function listTables(tx: TransactionSql): Promise<Table[]> {
  return tx<Table[]>`
    select relname::text as name, array_agg(attname::text order by attnum) as columns
    from pg_class join pg_attribute on attrelid = pg_class.oid
    where relnamespace = 'public'::regnamespace and relkind = 'r' and attnum > 0 and not attisdropped and attgenerated = ''
    group by relname order by relname`;
}

export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function copyTarget({ name, columns }: Table): string {
  return `${quote(name)} (${columns.map(quote).join(", ")})`;
}
