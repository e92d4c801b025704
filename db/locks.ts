import { sql } from "drizzle-orm";
import type { Database } from "./client";

const LOCKS = { listings: 1, leases: 2, members: 3, roles: 4, vocabulary: 5, links: 6 };
const ORRERY = 0x6f727279;

/** A process that is frozen or cut off in mid-transaction would otherwise keep its locks from everyone, for hours. */
export const END_IF_STALLED = "set local idle_in_transaction_session_timeout = '20s'";

/** Waits for the lock, and holds it on every machine until the transaction ends. */
export async function takeLock(tx: Database, name: keyof typeof LOCKS): Promise<void> {
  await tx.execute(sql.raw(`${END_IF_STALLED}; select pg_advisory_xact_lock(${ORRERY}, ${LOCKS[name]})`));
}
