import { createHmac } from "node:crypto";
import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { failedMail, outbox, readers, users } from "@/db/schema";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { tokensMatch } from "@/lib/base/tokens";
import { secret } from "@/lib/planet/secrets";
import { isMailKind, type MailKind } from "./kinds";

interface Subscription {
  userId: number;
  kind: MailKind;
}

/** Signed rather than stored, so the link in an old mail keeps working. All it can do is stop that kind of mail. */
export async function unsubscribeToken({ userId, kind }: Subscription): Promise<string> {
  const claim = `${userId}.${kind}`;
  const signature = createHmac("sha256", await secret("unsubscribe"))
    .update(claim)
    .digest("hex");
  return `${claim}.${signature.slice(0, 32)}`;
}

export async function readUnsubscribeToken(token: string): Promise<Subscription | null> {
  const [id, kind = ""] = token.split(".");
  if (!isMailKind(kind)) return null;
  const subscription = { userId: Number(id), kind };
  return tokensMatch(token, await unsubscribeToken(subscription)) ? subscription : null;
}

export async function unsubscribe(token: string): Promise<void> {
  const subscription = await readUnsubscribeToken(token);
  if (!subscription) throw new Refusal(phrase("account.incompleteLink"));
  const { userId, kind } = subscription;
  await db().transaction(async (tx) => {
    if (kind === "digest") {
      await tx.update(readers).set({ digest: "off" }).where(eq(readers.userId, userId));
    } else {
      const mailOff = sql`array_append(array_remove(${users.mailOff}, ${kind}), ${kind})`;
      await tx.update(users).set({ mailOff }).where(eq(users.id, userId));
    }
    for (const table of [outbox, failedMail])
      await tx.delete(table).where(and(eq(table.userId, userId), eq(table.kind, kind)));
  });
}
