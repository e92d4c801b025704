import type { Query, SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { type Database, db } from "./client";

// Drizzle prepares only statements that have a name. Any other is described and planned anew each time, which on a busy
// path costs more than running it. Each connection keeps what it has prepared, so the text must not vary without limit.

const dialect = new PgDialect({ casing: "snake_case" });

/** Builds a named statement once for each pool. */
export function preparedOnce<Statement>(build: (database: Database) => Statement): () => Statement {
  const statements = new WeakMap<Database, Statement>();
  return () => {
    const statement = statements.get(db()) ?? build(db());
    statements.set(db(), statement);
    return statement;
  };
}

/** Like `tx.execute`, but prepared. */
export function executePrepared<Row>(tx: Database, statement: SQL | Query): Promise<Row[]> {
  const query = "params" in statement ? statement : dialect.sqlToQuery(statement);
  return tx._.session
    .prepareQuery<{ execute: Row[]; all: unknown; values: unknown }>(query, undefined, "prepared", false)
    .execute();
}
