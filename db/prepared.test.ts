import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { useDatabase } from "@/test/database";
import { db } from "./client";
import { executePrepared } from "./prepared";

useDatabase();

test("statements are prepared, but a connection is never left with an endless number", async () => {
  const kept = await db().transaction(async (tx) => {
    for (let shape = 0; shape < 250; shape++) {
      const rows = await executePrepared(tx, sql`select ${sql.raw(String(shape))} + ${1} as shaped`);
      expect([...rows]).toEqual([{ shaped: shape + 1 }]);
    }
    return tx.execute("select from pg_prepared_statements where statement like '%as shaped'");
  });
  expect(kept).toHaveLength(200);
});
