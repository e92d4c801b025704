import { sql } from "drizzle-orm";
import { expect, vi } from "vitest";
import { db } from "@/db/client";

const WAITING = sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;

export function untilBlocked(connections: number) {
  return vi.waitFor(async () => expect(await db().execute(WAITING)).toHaveLength(connections), { timeout: 30_000 });
}

/** Makes a race certain: `barrier` takes a lock, which is let go once every racer waits for some lock. */
export async function overlap(barrier: string, racers: (() => Promise<unknown>)[]) {
  const running = await db().transaction(async (tx) => {
    await tx.execute(sql.raw(barrier));
    const started = racers.map((racer) => racer());
    await untilBlocked(racers.length);
    return started;
  });
  return Promise.all(running);
}

/** Overlaps writes to a table, and gives each racer's "done" or refusal, sorted. */
export async function race(table: string, racers: (() => Promise<unknown>)[]) {
  const outcomes = racers.map(
    (racer) => () =>
      racer().then(
        () => "done",
        ({ message }) => message,
      ),
  );
  return (await overlap(`lock table ${table} in share mode`, outcomes)).sort();
}
