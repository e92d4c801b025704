import { eq } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { NOW } from "@/db/clock";
import { takeLock } from "@/db/locks";
import { users } from "@/db/schema";
import { logDecision } from "@/lib/audit/moderation-log";
import { reasonField } from "@/lib/audit/reasons";
import { idField } from "@/lib/base/fields";
import {
  type Actor,
  Forbidden,
  needsConfirming,
  ROLES,
  type Role,
  requireAdmin,
  requireModerator,
} from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { queueAccountMail } from "@/lib/mail/queue";
import { revokeTokensOf } from "./access-tokens";
import { refuseLastAdmin } from "./admins";
import { suspensionLetter } from "./letters";
import { revokeLinks } from "./links";
import { closeSignInsOf } from "./sign-ins";
import type { User } from "./users";

async function lockPerson(tx: Database, userId: number): Promise<User> {
  await takeLock(tx, "roles");
  const [user] = await tx.select().from(users).where(eq(users.id, userId)).for("no key update");
  if (!user) throw new Refusal("That account no longer exists. Reload the page.");
  return user;
}

export const roleChangeSchema = z.object({ person: idField, role: z.enum(ROLES) });

export async function setRole(actor: Actor | null, userId: number, role: Role): Promise<void> {
  requireAdmin(actor);
  await db().transaction(async (tx) => {
    const user = await lockPerson(tx, userId);
    if (user.role === role) return;
    await refuseLastAdmin(tx, userId);
    await tx.update(users).set({ role }).where(eq(users.id, userId));
    await logDecision(tx, {
      actor,
      action: "change-role",
      subject: user.name,
      subjectUserId: userId,
      reason: `From ${user.role} to ${role}`,
    });
  });
}

export function maySuspend(actor: Actor, person: { id: number; role: Role }): boolean {
  return person.id !== actor.id && (actor.role === "admin" || person.role === "reader");
}

export const suspensionSchema = z.object({ person: idField, change: z.enum(["suspend", "lift"]), reason: reasonField });

/** Suspends an account or lifts its suspension. The person's blogs and reading are left as they are. */
export async function setSuspended(
  actor: Actor | null,
  userId: number,
  suspended: boolean,
  reason: string,
): Promise<void> {
  requireModerator(actor);
  if (!reason.trim()) throw new Refusal("Give a reason. It goes in the public log.", "reason");
  await db().transaction(async (tx) => {
    const user = await lockPerson(tx, userId);
    if (!maySuspend(actor, user))
      throw new Forbidden("Only another admin can suspend a moderator or an admin, or lift their suspension.");
    if ((user.suspendedAt !== null) === suspended)
      throw new Refusal(`This account is ${suspended ? "already" : "not"} suspended. Reload the page.`);
    await refuseLastAdmin(tx, userId);
    await tx
      .update(users)
      .set(suspended ? { suspendedAt: NOW, suspendedReason: reason } : { suspendedAt: null, suspendedReason: null })
      .where(eq(users.id, userId));
    await closeSignInsOf(tx, userId);
    await revokeLinks(tx, userId);
    await revokeTokensOf(tx, userId);
    await logDecision(tx, {
      actor,
      action: suspended ? "suspend-account" : "unsuspend-account",
      subject: user.name,
      subjectUserId: userId,
      reason,
    });
    if (!needsConfirming({ emailConfirmed: user.emailConfirmedAt !== null }))
      await queueAccountMail(tx, { userId, recipient: user.email, ...suspensionLetter(suspended, reason) });
  });
}
