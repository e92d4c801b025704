import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { rawTextField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { foldEmail } from "./email";
import { passwordMatches } from "./passwords";
import { refund, spend } from "./rate-limit";
import { startSignIn } from "./sign-ins";

export const credentialsSchema = z.object({ email: rawTextField, password: rawTextField });

interface Attempt {
  email: string;
  password: string;
  clientAddress: string;
  userAgent: string;
}

const NO_MATCH = phrase("account.noMatch");

/** Gives the new sign-in's id. Failures count against where they come from, so they lock nobody else out. */
export async function signInWithPassword({ password, clientAddress, userAgent, ...typed }: Attempt): Promise<string> {
  const email = foldEmail(typed.email);
  const guesser = `${clientAddress} ${email}`;
  await spend("sign-in", guesser);
  await spend("sign-in-anywhere", clientAddress);
  const [user] = await db().select().from(users).where(eq(users.email, email));
  const matches = await passwordMatches(user?.passwordHash, password);
  if (!matches || !user?.passwordHash) throw new Refusal(NO_MATCH);
  await refund("sign-in", guesser);
  await refund("sign-in-anywhere", clientAddress);

  const unchanged = and(eq(users.id, user.id), eq(users.passwordHash, user.passwordHash));
  return db().transaction(async (tx) => {
    // A password that was replaced while it was being checked must not leave a sign-in behind.
    const [current] = await tx.select().from(users).where(unchanged).for("share");
    if (!current) throw new Refusal(NO_MATCH);
    if (current.suspendedAt)
      throw new Refusal(phrase("account.suspendedBecause", { reason: current.suspendedReason ?? "" }));
    return startSignIn(tx, user.id, userAgent);
  });
}
