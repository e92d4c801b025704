import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { executePrepared } from "@/db/prepared";

export const PAGES_CHANGED_CHANNEL = "orrery_changed";

/** Tells every machine's page cache, when the transaction commits, that a public page may differ. */
export async function notifyPagesChanged(tx: Database): Promise<void> {
  await executePrepared(tx, sql`select pg_notify(${PAGES_CHANGED_CHANNEL}, '')`);
}
