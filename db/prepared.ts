import { type Database, db } from "./client";

/**
 * Builds a named statement once for each pool, so that PostgreSQL plans it once for each connection.
 * Use it for busy statements whose best plan does not depend on their values.
 */
export function preparedOnce<Statement>(build: (database: Database) => Statement): () => Statement {
  const statements = new WeakMap<Database, Statement>();
  return () => {
    const statement = statements.get(db()) ?? build(db());
    statements.set(db(), statement);
    return statement;
  };
}
