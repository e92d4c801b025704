import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";

export const PAGES_CHANGED_CHANNEL = "orrery_changed";

/** Tells every machine's page cache, when the transaction commits, that a public page may differ. */
export async function notifyPagesChanged(tx: Database): Promise<void> {
  await tx.execute(sql`select pg_notify(${PAGES_CHANGED_CHANNEL}, '')`);
}
