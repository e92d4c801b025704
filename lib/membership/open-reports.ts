import { and, eq, isNull, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { NOW } from "@/db/clock";
import { isAmong } from "@/db/params";
import { reports } from "@/db/schema";

export function closeReports(tx: Database, postId: number): Promise<{ id: number }[]> {
  return tx
    .update(reports)
    .set({ closedAt: NOW })
    .where(and(eq(reports.postId, postId), isNull(reports.closedAt)))
    .returning({ id: reports.id });
}

/** A report stays closed if its sender has reported the post again. */
export async function reopenReports(tx: Database, closed: { id: number }[]): Promise<void> {
  const repeated = sql`exists (select from reports other
    where other.post_id = reports.post_id and other.user_id = reports.user_id and other.closed_at is null)`;
  await tx
    .update(reports)
    .set({ closedAt: null })
    .where(and(isAmong(reports.id, closed), sql`not ${repeated}`));
}
