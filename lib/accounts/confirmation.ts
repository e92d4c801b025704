import { eq } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { NOW } from "@/db/clock";
import { users } from "@/db/schema";
import { type Actor, needsConfirming, requireSignedIn } from "@/lib/base/permissions";
import { queueAccountMail } from "@/lib/mail/queue";
import { completeAddressChange } from "./address-change";
import { confirmationLetter } from "./letters";
import { DeadLink, findLink, issueLink, revokeLinks, spendMailedLink } from "./links";
import { spend } from "./rate-limit";

/** Does nothing for an address that needs no confirming. */
export async function mailConfirmationLink(tx: Database, actor: Actor): Promise<void> {
  if (!needsConfirming(actor)) return;
  const link = await issueLink(tx, "confirm", { userId: actor.id, email: actor.email });
  await queueAccountMail(tx, { userId: actor.id, recipient: actor.email, ...confirmationLetter(link) });
}

export async function resendConfirmation(actor: Actor | null): Promise<void> {
  requireSignedIn(actor);
  await spend("address-link", actor.id);
  await db().transaction((tx) => mailConfirmationLink(tx, actor));
}

/** The address that a link would confirm: the account's own, or one that it is moving to. */
export async function addressToConfirm(token: string): Promise<string | null> {
  return ((await findLink(token, "confirm")) ?? (await findLink(token, "change-email")))?.email ?? null;
}

export async function confirmAddress(token: string): Promise<void> {
  if (await findLink(token, "change-email")) return completeAddressChange(token);
  await db().transaction(async (tx) => {
    const { user, email } = await spendMailedLink(tx, token, "confirm");
    if (email !== user.email) throw new DeadLink();
    await tx.update(users).set({ emailConfirmedAt: NOW }).where(eq(users.id, user.id));
    await revokeLinks(tx, user.id, "confirm");
  });
}
