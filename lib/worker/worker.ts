import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { Logger, parseCronItems, run } from "graphile-worker";
import type { Pool } from "pg";
import { db } from "@/db/client";
import { diskProblem } from "@/db/disk";
import { withQueuePool } from "@/db/queue-pool";
import { config } from "@/lib/base/config";
import { log } from "@/lib/base/log";
import { type Chore, EVERY_MINUTE } from "./chores";
import { type Waker, wakerFor } from "./waker";

// Cron wakes one worker, once a minute. This brings in the rest, and takes over a dead worker's leases sooner.
const PATROL_MS = 15_000;
const DISK_WATCH_MS = 3000;

/** A job only wakes a chore, so one that is still locked minutes later was held by a worker that died. */
const clearDeadJobs: Chore = {
  name: "clear-dead-jobs",
  cron: "*/10 * * * *",
  async run() {
    const dead = await db().execute<{ id: string; worker: string }>(
      sql`select id, locked_by as worker from graphile_worker.jobs where locked_at < now() - interval '5 minutes'`,
    );
    for (const { id, worker } of dead) {
      await db().execute(sql`select graphile_worker.force_unlock_workers(array[${worker}::text])`);
      await db().execute(sql`select from graphile_worker.complete_jobs(array[${id}::bigint])`);
    }
  },
};

const queueLogger = new Logger(() => (level, message) => {
  if (level === "error" || level === "warning") log().warn({ part: "queue" }, message);
});

async function followQueue(pgPool: Pool, wakers: Map<Chore, Waker>, signal: AbortSignal): Promise<void> {
  const runner = await run({
    pgPool,
    noHandleSignals: true,
    logger: queueLogger,
    taskList: Object.fromEntries([...wakers].map(([{ name }, { wake }]) => [name, wake])),
    parsedCronItems: parseCronItems(
      [...wakers.keys()].flatMap(({ name, cron }) =>
        cron ? { task: name, match: cron, options: { maxAttempts: 1, jobKey: name } } : [],
      ),
    ),
  });
  // The runner may have stopped by itself already.
  const stop = (): void => void runner.stop().catch(() => {});
  if (signal.aborted) stop();
  signal.addEventListener("abort", stop);
  await runner.promise.finally(() => signal.removeEventListener("abort", stop));
}

/** Does chores, side by side, until the signal fires and those under way have ended. */
async function doChores(chores: Chore[], signal: AbortSignal): Promise<void> {
  const active = [...chores, clearDeadJobs].filter((chore) => config().ORRERY_SCHEDULE || !chore.scheduled);
  const wakers = new Map(active.map((chore) => [chore, wakerFor(chore, signal)]));
  const patrol = setInterval(() => {
    for (const [{ cron }, { wake }] of wakers) if (cron === EVERY_MINUTE) wake();
  }, PATROL_MS);
  while (!signal.aborted) {
    // Whatever was due or asked for while no worker listened.
    for (const { wake } of wakers.values()) wake();
    await withQueuePool((pool) => followQueue(pool, wakers, signal)).catch((err) =>
      log().warn({ err }, "The job queue is away"),
    );
    await sleep(2000, null, { signal }).catch(() => {});
  }
  clearInterval(patrol);
  await Promise.all([...wakers.values()].map(({ idle }) => idle()));
}

/** Resolves when the disk is as asked, or the signal fires. */
async function untilDisk(state: "full" | "roomy", signal: AbortSignal): Promise<void> {
  while (!signal.aborted && ((await diskProblem()) ? "full" : "roomy") !== state) {
    await sleep(DISK_WATCH_MS, null, { signal }).catch(() => {});
  }
}

/** Does chores until the signal fires. It rests while the disk is full, so that what room is left serves readers. */
export async function runWorker(chores: Chore[], signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    const rest = new AbortController();
    void untilDisk("full", signal).finally(() => rest.abort());
    await doChores(chores, AbortSignal.any([signal, rest.signal]));
    if (signal.aborted) return;
    log().error("The disk is full, so the worker rests until there is room");
    await untilDisk("roomy", signal);
  }
}
