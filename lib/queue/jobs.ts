import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";

/** Work that can be asked for. What there is to do lies in the rows themselves, so a lost job loses nothing. */
export type JobName =
  | "refresh-requested"
  | "send-mail"
  | "index-posts"
  | "store-links"
  | "fetch-faces"
  | "fetch-full-texts"
  | "reclean-posts"
  | "probe-missing-posts";

/** Wakes a worker when the transaction commits. */
export async function queueJob(tx: Database, name: JobName): Promise<void> {
  await tx.execute(sql`select 1 from graphile_worker.add_job(${name}::text, max_attempts => 1)`);
}
