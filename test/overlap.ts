import { sql } from "drizzle-orm";
import { expect, vi } from "vitest";
import { db } from "@/db/client";

const WAITING = sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;

/** Makes a race certain: `barrier` takes a lock, which is let go once every racer waits for some lock. */
export async function overlap(barrier: string, racers: (() => Promise<unknown>)[]) {
  const running = await db().transaction(async (tx) => {
    await tx.execute(sql.raw(barrier));
    const started = racers.map((racer) => racer());
    await vi.waitFor(async () => expect(await db().execute(WAITING)).toHaveLength(racers.length), { timeout: 30_000 });
    return started;
  });
  return Promise.all(running);
}
