import { and, eq, isNull, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { users } from "@/db/schema";
import { Refusal } from "@/lib/refusal";

/** Changes to who holds a role take turns, on every machine, so that each sees the outcome of the last. */
export async function lockRoles(tx: Database): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('orrery roles'))`);
}

export async function activeAdminIds(tx: Database): Promise<number[]> {
  const admins = await tx
    .select({ id: users.id })
    .from(users)
    .where(and(eq(users.role, "admin"), isNull(users.suspendedAt)));
  return admins.map(({ id }) => id);
}

/** Call it after `lockRoles`. */
export async function refuseLastAdmin(tx: Database, userId: number): Promise<void> {
  const admins = await activeAdminIds(tx);
  if (admins.length === 1 && admins[0] === userId)
    throw new Refusal("This is the planet’s only admin. Make someone else an admin first.");
}
