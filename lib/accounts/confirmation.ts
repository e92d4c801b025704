import { eq } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { users } from "@/db/schema";
import { queueAccountMail } from "@/lib/mail/queue";
import { spend } from "@/lib/rate-limit";
import { confirmationLetter } from "./letters";
import { DeadLink, issueLink, revokeLinks, spendMailedLink } from "./links";
import { type Actor, needsConfirming, requireSignedIn } from "./permissions";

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

export async function confirmAddress(token: string): Promise<void> {
  await db().transaction(async (tx) => {
    const { user, email } = await spendMailedLink(tx, token, "confirm");
    if (email !== user.email) throw new DeadLink();
    await tx.update(users).set({ emailConfirmedAt: new Date() }).where(eq(users.id, user.id));
    await revokeLinks(tx, user.id, "confirm");
  });
}
