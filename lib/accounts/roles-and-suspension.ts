import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { NOW } from "@/db/clock";
import { takeLock } from "@/db/locks";
import { moderationLog, users } from "@/db/schema";
import { findEntries, recordDecision, tooLateFor, type Undoing } from "@/lib/audit/decision-records";
import { markEntries, submitterTrait } from "@/lib/audit/marks";
import { logDecision } from "@/lib/audit/moderation-log";
import { reasonField } from "@/lib/audit/reasons";
import { idField } from "@/lib/base/fields";
import { inEnglish } from "@/lib/base/messages/translator";
import { phrase, type Wording } from "@/lib/base/messages/wording";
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
import { queueAccountDecisionMail } from "@/lib/mail/queue";
import { revokeTokensOf } from "./access-tokens";
import { refuseLastAdmin } from "./admins";
import { suspensionLetter } from "./letters";
import { revokeLinks } from "./links";
import { isModeratorsName } from "./moderator-names";
import { closeSignInsOf } from "./sign-ins";
import type { User } from "./users";

const TAKEN_BACK = phrase("account.decisionTakenBack");

async function lockPerson(tx: Database, userId: number): Promise<User> {
  await takeLock(tx, "roles");
  const [user] = await tx.select().from(users).where(eq(users.id, userId)).for("no key update");
  if (!user) throw new Refusal(phrase("account.gone"));
  return user;
}

export const roleChangeSchema = z.object({ person: idField, role: z.enum(ROLES) });

export async function setRole(actor: Actor | null, userId: number, role: Role): Promise<void> {
  requireAdmin(actor);
  await db().transaction(async (tx) => {
    const user = await lockPerson(tx, userId);
    if (user.role === role) return;
    await refuseLastAdmin(tx, userId);
    // A reader may have had the name first, or have brought it from a provider.
    if (user.role === "reader" && (await isModeratorsName(tx, user.name))) {
      throw new Refusal(phrase("account.renameBeforeRole", { name: user.name }));
    }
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

/** Suspends the account for a reason, or with null lifts its suspension. Gives the account as it was. */
async function applySuspension(tx: Database, actor: Actor, userId: number, reason: string | null): Promise<User> {
  const user = await lockPerson(tx, userId);
  if (!maySuspend(actor, user)) throw new Forbidden(phrase("account.onlyAdminSuspendsStaff"));
  if ((user.suspendedAt !== null) === (reason !== null)) throw await tooLateFor(tx, { kind: "account", id: userId });
  await refuseLastAdmin(tx, userId);
  await tx
    .update(users)
    .set({ suspendedAt: reason === null ? null : NOW, suspendedReason: reason })
    .where(eq(users.id, userId));
  await closeSignInsOf(tx, userId);
  await revokeLinks(tx, userId);
  await revokeTokensOf(tx, userId);
  return user;
}

async function tellOfSuspension(tx: Database, user: User, suspended: boolean, reason: Wording): Promise<string | null> {
  if (needsConfirming({ emailConfirmed: user.emailConfirmedAt !== null })) return null;
  const letter = suspensionLetter(suspended, reason);
  return queueAccountDecisionMail(tx, { userId: user.id, recipient: user.email, ...letter });
}

/** Suspends an account or lifts its suspension, and gives the decision's id. Blogs and reading are left as they are. */
export async function setSuspended(
  actor: Actor | null,
  userId: number,
  suspended: boolean,
  reason: string,
): Promise<number> {
  requireModerator(actor);
  if (!reason.trim()) throw new Refusal(phrase("account.giveReason"), "reason");
  return db().transaction(async (tx) => {
    const user = await applySuspension(tx, actor, userId, suspended ? reason : null);
    const entryId = await logDecision(tx, {
      actor,
      action: suspended ? "suspend-account" : "unsuspend-account",
      subject: user.name,
      subjectUserId: userId,
      reason,
    });
    await markEntries(tx, [entryId], [submitterTrait(user.email)]);
    const mailIds = [await tellOfSuspension(tx, user, suspended, reason)];
    return recordDecision(tx, { entryId, item: { kind: "account", id: userId }, before: {}, mailIds });
  });
}

export async function undoSuspension(tx: Database, { actor, entry, itemId, wasMailed }: Undoing): Promise<void> {
  const suspended = entry.action === "unsuspend-account";
  const [suspension] = await findEntries(
    tx,
    and(eq(moderationLog.subjectUserId, itemId), eq(moderationLog.action, "suspend-account")),
    1,
  );
  const reason = suspended ? (suspension?.entry.reason ?? inEnglish(TAKEN_BACK)) : null;
  const user = await applySuspension(tx, actor, itemId, reason);
  if (wasMailed) await tellOfSuspension(tx, user, suspended, reason ?? TAKEN_BACK);
}
