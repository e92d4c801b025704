import { eq } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { users } from "@/db/schema";
import { rawTextField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { revokeTokensOf } from "./access-tokens";
import { revokeLinks } from "./links";
import { hashNewPassword, passwordMatches } from "./passwords";
import { refund, spend } from "./rate-limit";
import { closeSignInsOf } from "./sign-ins";
import { userForOperator } from "./users";

async function storedHash(actor: Actor): Promise<string | null> {
  const [user] = await db().select().from(users).where(eq(users.id, actor.id));
  return user?.passwordHash ?? null;
}

export async function hasPassword(actor: Actor): Promise<boolean> {
  return (await storedHash(actor)) !== null;
}

/** Keeps whoever finds a signed-in browser from taking the account. One that has no password has none to ask for. */
export async function requireCurrentPassword(actor: Actor, password: string): Promise<void> {
  const hash = await storedHash(actor);
  if (!hash) return;
  await spend("current-password", actor.id);
  if (!(await passwordMatches(hash, password)))
    throw new Refusal(phrase("account.wrongCurrentPassword"), "currentPassword");
  await refund("current-password", actor.id);
}

/** Also ends the sign-ins, tokens and links that someone who knew the old password may hold. */
export async function replacePassword(
  tx: Database,
  userId: number,
  passwordHash: string,
  keptSignInId: string | null = null,
): Promise<void> {
  await tx.update(users).set({ passwordHash }).where(eq(users.id, userId));
  await closeSignInsOf(tx, userId, keptSignInId);
  await revokeTokensOf(tx, userId);
  await revokeLinks(tx, userId, "reset");
  await revokeLinks(tx, userId, "change-email");
}

export const passwordChangeSchema = z.object({ currentPassword: rawTextField, password: rawTextField });

export async function changePassword(
  actor: Actor | null,
  { currentPassword, password }: z.output<typeof passwordChangeSchema>,
  currentSignInId: string | null,
): Promise<void> {
  requireSignedIn(actor);
  await requireCurrentPassword(actor, currentPassword);
  const passwordHash = await hashNewPassword(password);
  await db().transaction((tx) => replacePassword(tx, actor.id, passwordHash, currentSignInId));
}

export async function setPasswordAsOperator(address: string, password: string): Promise<void> {
  const user = await userForOperator(address);
  const passwordHash = await hashNewPassword(password);
  await db().transaction((tx) => replacePassword(tx, user.id, passwordHash));
}
