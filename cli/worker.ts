import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import { config } from "@/lib/base/config";
import { lowerProcessPriority } from "@/lib/base/priority";
import { stopRequest, whenAborted } from "@/lib/base/signals";

const PATIENCE_MS = 5000;

export const workerCommand = new Command("worker")
  .description("Run the background worker alone: refreshing, mail and indexing.")
  .action(async () => {
    const stop = stopRequest();
    const { openDatabase } = await import("@/db/open");
    const { CHORES } = await import("@/lib/worker/chores");
    const { runWorker } = await import("@/lib/worker/worker");
    // Machines that share an outside database may start in any order.
    const closeDatabase = await openDatabase({ existing: !config().DATABASE_URL });
    lowerProcessPriority();
    // A chore that will not stop is cut off. Its transaction rolls back and its leases lapse.
    await Promise.race([runWorker(CHORES, stop), whenAborted(stop).then(() => sleep(PATIENCE_MS))]);
    await closeDatabase();
    process.exit();
  });
