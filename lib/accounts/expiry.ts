import { lt } from "drizzle-orm";
import { db } from "@/db/client";
import { oneTimeLinks, rateLimits, signIns } from "@/db/schema";
import { SIGN_IN_IDLE_LIMIT } from "./sign-ins";

/** Only frees space: an expired row already counts for nothing. */
export async function removeExpiredAccountRows(): Promise<void> {
  const now = Date.now();
  await db()
    .delete(oneTimeLinks)
    .where(lt(oneTimeLinks.expiresAt, new Date(now)));
  await db()
    .delete(signIns)
    .where(lt(signIns.lastSeenAt, new Date(now - SIGN_IN_IDLE_LIMIT)));
  await db().delete(rateLimits).where(lt(rateLimits.expire, now));
}
