import { and, eq, gt, sql } from "drizzle-orm";
import { type Database, only } from "@/db/client";
import { NOW, nowPlus } from "@/db/clock";
import { isAnyOf } from "@/db/params";
import { outbox, users } from "@/db/schema";
import { config } from "@/lib/base/config";
import type { Wording } from "@/lib/base/messages/wording";
import { needsConfirming } from "@/lib/base/permissions";
import { storable } from "@/lib/base/text/storable";
import { queueJob } from "@/lib/queue/jobs";
import type { MailKind } from "./kinds";
import { mailTranslator } from "./language";

interface Mail {
  userId: number;
  subject: Wording;
  /** Plain text. */
  body: Wording;
  /** When the one-time link in the body stops working. */
  linkExpiresAt?: Date;
}

/** Mail about a decision waits, so that one that is undone at once sends nothing. */
async function enqueue(
  tx: Database,
  mail: Mail & { kind: string; recipient: string },
  waits: boolean,
): Promise<string> {
  const t = await mailTranslator(tx, mail.userId);
  const subject = storable(t.say(mail.subject)).replace(/\s+/g, " ").trim();
  const seconds = waits ? config().ORRERY_DECISION_MAIL_SECONDS : 0;
  const values = { ...mail, subject, body: storable(t.say(mail.body)), sendAt: nowPlus(seconds * 1000) };
  const { id } = only(await tx.insert(outbox).values(values).returning({ id: outbox.id }));
  await queueJob(tx, "send-mail", seconds);
  return id;
}

/**
 * Sent only if `tx` commits, and only to someone who wants it. Its unsubscribe link is added on the way out.
 * Gives the mail's id, or null when none is sent.
 */
export async function queueMail(tx: Database, mail: Mail & { kind: MailKind }): Promise<string | null> {
  // The lock keeps the account from being deleted between this look and the insert.
  const [user] = await tx.select().from(users).where(eq(users.id, mail.userId)).for("key share");
  if (!user || user.suspendedAt || user.mailOff.includes(mail.kind)) return null;
  if (needsConfirming({ emailConfirmed: user.emailConfirmedAt !== null })) return null;
  return enqueue(tx, { ...mail, recipient: user.email }, mail.kind === "decision");
}

/** Mail about the account itself, which cannot be turned off and may go to an unconfirmed address. */
export async function queueAccountMail(tx: Database, mail: Mail & { recipient: string }): Promise<void> {
  await enqueue(tx, { ...mail, kind: "account" }, false);
}

/** Account mail about a moderator's decision, which can be recalled by its id. */
export function queueAccountDecisionMail(tx: Database, mail: Mail & { recipient: string }): Promise<string> {
  return enqueue(tx, { ...mail, kind: "account" }, true);
}

/** Takes back mail that is still waiting. False when some of it may have gone already. */
export async function recallMail(tx: Database, ids: string[]): Promise<boolean> {
  // A worker that takes a mail moves its `sendAt` past the wait.
  const waitEnds = sql`${outbox.createdAt} + make_interval(secs => ${config().ORRERY_DECISION_MAIL_SECONDS})`;
  const untouched = and(gt(outbox.sendAt, NOW), sql`${outbox.sendAt} <= ${waitEnds}`);
  const recalled = await tx.delete(outbox).where(and(isAnyOf(outbox.id, ids), untouched));
  return recalled.count === ids.length;
}
