import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import { lowerProcessPriority } from "@/lib/priority";
import { stopRequest, whenAborted } from "@/lib/server/signals";

const PATIENCE_MS = 5000;

export const workerCommand = new Command("worker")
  .description("Run the background worker alone: refreshing, mail and indexing.")
  .action(async () => {
    const stop = stopRequest();
    const { openDatabase } = await import("@/lib/server/database");
    const { CHORES } = await import("@/lib/jobs/chores");
    const { runWorker } = await import("@/lib/jobs/worker");
    const closeDatabase = await openDatabase();
    lowerProcessPriority();
    // A chore that will not stop is cut off. Its transaction rolls back and its leases lapse.
    await Promise.race([runWorker(CHORES, stop), whenAborted(stop).then(() => sleep(PATIENCE_MS))]);
    await closeDatabase();
    process.exit();
  });
