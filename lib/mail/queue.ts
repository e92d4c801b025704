import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { outbox, users } from "@/db/schema";
import { needsConfirming } from "@/lib/base/permissions";
import { storable } from "@/lib/base/text/storable";
import { queueJob } from "@/lib/queue/jobs";
import type { MailKind } from "./kinds";

interface Mail {
  userId: number;
  subject: string;
  /** Plain text. */
  body: string;
  /** When the one-time link in the body stops working. */
  linkExpiresAt?: Date;
}

async function enqueue(tx: Database, mail: Mail & { kind: string; recipient: string }): Promise<void> {
  const subject = storable(mail.subject).replace(/\s+/g, " ").trim();
  await tx.insert(outbox).values({ ...mail, subject, body: storable(mail.body) });
  await queueJob(tx, "send-mail");
}

/** Sent only if `tx` commits, and only to someone who wants it. Its unsubscribe link is added on the way out. */
export async function queueMail(tx: Database, mail: Mail & { kind: MailKind }): Promise<void> {
  // The lock keeps the account from being deleted between this look and the insert.
  const [user] = await tx.select().from(users).where(eq(users.id, mail.userId)).for("key share");
  if (!user || user.suspendedAt || user.mailOff.includes(mail.kind)) return;
  if (needsConfirming({ emailConfirmed: user.emailConfirmedAt !== null })) return;
  await enqueue(tx, { ...mail, recipient: user.email });
}

/** Mail about the account itself, which cannot be turned off and may go to an unconfirmed address. */
export async function queueAccountMail(tx: Database, mail: Mail & { recipient: string }): Promise<void> {
  await enqueue(tx, { ...mail, kind: "account" });
}
