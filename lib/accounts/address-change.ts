import { eq } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { users } from "@/db/schema";
import { config } from "@/lib/base/config";
import { rawTextField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { queueAccountMail } from "@/lib/mail/queue";
import { emailField } from "./email";

import { addressChangedLetter, addressInUseLetter, newAddressLetter } from "./letters";
import { issueLink, revokeLinks, spendMailedLink } from "./links";
import { requireCurrentPassword } from "./password-change";
import { spend } from "./rate-limit";

const UNIQUE_VIOLATION = "23505";

async function moveAccount(tx: Database, userId: number, email: string, emailConfirmedAt: Date | null): Promise<void> {
  try {
    await tx.update(users).set({ email, emailConfirmedAt }).where(eq(users.id, userId));
  } catch (error) {
    const cause = error instanceof Error ? error.cause : undefined;
    if (cause instanceof Error && "code" in cause && cause.code === UNIQUE_VIOLATION)
      throw new Refusal(phrase("account.addressOfAnother"));
    throw error;
  }
  // Whoever reads the old mailbox must not be able to use what was sent there.
  await revokeLinks(tx, userId);
}

/** The asker is answered alike whether or not the address is taken. Only its mailbox learns which. */
async function mailNewAddress(tx: Database, userId: number, email: string): Promise<void> {
  const link = await issueLink(tx, "change-email", { userId, email });
  const taken = (await tx.$count(users, eq(users.email, email))) > 0;
  await queueAccountMail(tx, { userId, recipient: email, ...(taken ? addressInUseLetter() : newAddressLetter(link)) });
}

export const addressChangeSchema = z.object({ email: emailField, currentPassword: rawTextField });

/** A planet that sends no mail cannot deliver a link, so there the change is made at once. */
export async function requestAddressChange(
  actor: Actor | null,
  { email, currentPassword }: z.output<typeof addressChangeSchema>,
): Promise<"link-sent" | "changed"> {
  requireSignedIn(actor);

  if (email === actor.email) throw new Refusal(phrase("account.sameAddress"), "email");
  await requireCurrentPassword(actor, currentPassword);
  await spend("address-link", actor.id);
  return db().transaction(async (tx) => {
    if (!config().SMTP_URL) {
      await moveAccount(tx, actor.id, email, null);
      return "changed";
    }
    // A link that went to a mistyped address must not stay usable.
    await revokeLinks(tx, actor.id, "change-email");
    await mailNewAddress(tx, actor.id, email);
    return "link-sent";
  });
}

export async function completeAddressChange(token: string): Promise<void> {
  await db().transaction(async (tx) => {
    const { user, email } = await spendMailedLink(tx, token, "change-email");
    await moveAccount(tx, user.id, email, await currentTime(tx));
    if (user.emailConfirmedAt)
      await queueAccountMail(tx, { userId: user.id, recipient: user.email, ...addressChangedLetter(email) });
  });
}
