import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { nowPlus } from "@/db/clock";

/** Work that can be asked for. What there is to do lies in the rows themselves, so a lost job loses nothing. */
export type JobName =
  | "refresh-requested"
  | "keep-subscriptions"
  | "answer-pushes"
  | "ping-own-hub"
  | "announce"
  | "send-mail"
  | "index-posts"
  | "store-links"
  | "fetch-faces"
  | "fetch-full-texts"
  | "fetch-older-posts"
  | "judge-posts"
  | "reclean-posts"
  | "probe-missing-posts";

/** Wakes a worker when the transaction commits, or so many seconds after it began. */
export async function queueJob(tx: Database, name: JobName, afterSeconds = 0): Promise<void> {
  const runAt = afterSeconds > 0 ? sql`, run_at => ${nowPlus(afterSeconds * 1000)}` : sql``;
  await tx.execute(sql`select 1 from graphile_worker.add_job(${name}::text, max_attempts => 1${runAt})`);
}
