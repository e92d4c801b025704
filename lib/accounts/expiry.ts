import { lt, notBetween } from "drizzle-orm";
import { db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { oneTimeLinks, rateLimits, signIns } from "@/db/schema";
import { DAY } from "@/lib/base/text/dates";
import { SIGN_IN_IDLE_LIMIT } from "./sign-ins";

/** Only frees space: an expired row already counts for nothing. */
export async function removeExpiredAccountRows(): Promise<void> {
  const now = (await currentTime()).getTime();
  await db()
    .delete(oneTimeLinks)
    .where(lt(oneTimeLinks.expiresAt, new Date(now)));
  await db()
    .delete(signIns)
    .where(lt(signIns.lastSeenAt, new Date(now - SIGN_IN_IDLE_LIMIT)));
  // No rate limit lasts a day, so one that ends later was set by a clock that ran ahead.
  await db()
    .delete(rateLimits)
    .where(notBetween(rateLimits.expire, now, now + DAY));
}
