import { and, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { NOW } from "@/db/clock";
import { identities, readers, users } from "@/db/schema";
import { rawTextField } from "@/lib/base/fields";
import { queueAccountMail } from "@/lib/mail/queue";
import { emailField } from "./email";

import { resetLetter } from "./letters";
import { DeadLink, findLink, issueLink, spendMailedLink } from "./links";
import { replacePassword } from "./password-change";
import { hashNewPassword } from "./passwords";
import { spend, TooManyRequests } from "./rate-limit";

export const resetRequestSchema = z.object({ email: emailField });

/** Ends the same way whether or not the address has an account. */
export async function requestPasswordReset(email: string, clientAddress: string): Promise<void> {
  await spend("reset", clientAddress);
  try {
    await spend("reset-mail", email);
  } catch (error) {
    // The mailbox is spared a flood. The links that it already has last longer than this limit.
    if (error instanceof TooManyRequests) return;
    throw error;
  }
  await db().transaction(async (tx) => {
    const [user] = await tx
      .select()
      .from(users)
      .where(and(eq(users.email, email), isNull(users.suspendedAt)))
      .for("share");
    if (!user) return;
    const link = await issueLink(tx, "reset", { userId: user.id, email });
    await queueAccountMail(tx, { userId: user.id, recipient: email, ...resetLetter(link) });
  });
}

export const passwordResetSchema = z.object({ token: rawTextField, password: rawTextField });

/** Gives the account's id. */
export async function resetPassword(token: string, password: string): Promise<number> {
  if (!(await findLink(token, "reset"))) throw new DeadLink();
  const passwordHash = await hashNewPassword(password);
  return db().transaction(async (tx) => {
    const { user } = await spendMailedLink(tx, token, "reset");
    await replacePassword(tx, user.id, passwordHash);
    if (!user.emailConfirmedAt) {
      // Someone else may have made the account with this address, and left themselves a way back in.
      await tx.delete(identities).where(eq(identities.userId, user.id));
      await tx.update(readers).set({ feedTokenHash: null }).where(eq(readers.userId, user.id));
      await tx.update(users).set({ emailConfirmedAt: NOW }).where(eq(users.id, user.id));
    }
    return user.id;
  });
}
