import { expect, test } from "vitest";
import { useDatabase } from "@/test/database";
import { db } from "./client";
import { takeLock } from "./locks";

useDatabase();

test("a holder that stalls loses its lock and its transaction", { timeout: 90_000 }, async () => {
  let next: Promise<void>;
  const stalled = db().transaction(async (tx) => {
    await takeLock(tx, "leases");
    await tx.execute("update planet set name = 'Before the stall'");
    next = db().transaction((other) => takeLock(other, "leases"));
    await next;
    await tx.execute("update planet set name = 'After the stall'");
  });
  await expect(stalled).rejects.toThrow();
  await next;
  expect([...(await db().execute("select name from planet"))]).toEqual([{ name: "Orrery" }]);
});
