import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { savedReasons } from "@/db/schema";
import { reasonField, requireReason } from "@/lib/audit/reasons";
import { type Actor, requireModerator } from "@/lib/base/permissions";

export async function listSavedReasons(actor: Actor | null): Promise<(typeof savedReasons.$inferSelect)[]> {
  requireModerator(actor);
  return db().select().from(savedReasons).orderBy(savedReasons.text);
}

export const savedReasonSchema = z.object({ reason: reasonField });

export async function saveReason(actor: Actor | null, reason: string): Promise<void> {
  requireModerator(actor);
  await db()
    .insert(savedReasons)
    .values({ text: requireReason(reason) })
    .onConflictDoNothing();
}

export async function forgetReason(actor: Actor | null, id: number): Promise<void> {
  requireModerator(actor);
  await db().delete(savedReasons).where(eq(savedReasons.id, id));
}
