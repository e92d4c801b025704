import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { savedReasons } from "@/db/schema";
import { type Actor, requireModerator } from "@/lib/base/permissions";
import { typedLine } from "@/lib/base/text/typed";

export const REASON_RULE = { field: "reason", max: 600 };

export function typedReason(typed: string): string {
  return typedLine(typed, { ...REASON_RULE, required: "Give a reason, so that the people it concerns know why." });
}

export async function listSavedReasons(actor: Actor | null): Promise<(typeof savedReasons.$inferSelect)[]> {
  requireModerator(actor);
  return db().select().from(savedReasons).orderBy(savedReasons.text);
}

export async function saveReason(actor: Actor | null, typed: string): Promise<void> {
  requireModerator(actor);
  await db()
    .insert(savedReasons)
    .values({ text: typedReason(typed) })
    .onConflictDoNothing();
}

export async function forgetReason(actor: Actor | null, id: number): Promise<void> {
  requireModerator(actor);
  await db().delete(savedReasons).where(eq(savedReasons.id, id));
}
