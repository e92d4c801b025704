import { and, eq, isNull } from "drizzle-orm";
import type { Database } from "@/db/client";
import { users } from "@/db/schema";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";

export async function activeAdminIds(tx: Database): Promise<number[]> {
  const admins = await tx
    .select({ id: users.id })
    .from(users)
    .where(and(eq(users.role, "admin"), isNull(users.suspendedAt)));
  return admins.map(({ id }) => id);
}

/** Call it while holding the "roles" lock, or two admins could each leave the other as the last. */
export async function refuseLastAdmin(tx: Database, userId: number): Promise<void> {
  const admins = await activeAdminIds(tx);
  if (admins.length === 1 && admins[0] === userId) throw new Refusal(phrase("account.onlyAdmin"));
}
