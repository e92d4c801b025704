import type { Query, SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { type Database, db } from "./client";

// Drizzle prepares only statements that have a name. Any other is described and planned anew each time, which on a busy
// path costs more than running it.

// Each connection keeps what it has prepared, and some statements vary with a reader's choices.
const MAX_TEXTS = 200;
const texts = new Set<string>();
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

/** The same, for a statement that runs in transactions. Drizzle ties a built one to the pool, so this swaps its client. */
export function preparedForTransactions<Statement extends object>(
  build: (database: Database) => Statement,
): (tx: Database) => Statement {
  const statement = preparedOnce(build);
  return (tx) => Object.create(statement(), { client: { value: Reflect.get(tx._.session, "client") } });
}

/** Like `tx.execute`, for a statement whose best plan does not depend on its values. */
export function executePrepared<Row>(tx: Database, statement: SQL | Query): Promise<Row[]> {
  const query = "params" in statement ? statement : dialect.sqlToQuery(statement);
  if (texts.size < MAX_TEXTS) texts.add(query.sql);
  const name = texts.has(query.sql) ? "prepared" : undefined;
  return tx._.session
    .prepareQuery<{ execute: Row[]; all: unknown; values: unknown }>(query, undefined, name, false)
    .execute();
}
