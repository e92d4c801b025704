import { randomUUID } from "node:crypto";
import { and, desc, eq, isNotNull, lte, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { failedMail, outbox } from "@/db/schema";
import { config } from "@/lib/base/config";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { composeMessage } from "@/lib/mail/compose";
import { requeue } from "@/lib/mail/failed-mail";
import { mailTranslator } from "@/lib/mail/language";
import { sendNow } from "@/lib/mail/transport";
import { loadPlanet } from "@/lib/planet/settings";
import { queueJob } from "@/lib/queue/jobs";

const MOST_LISTED = 50;

/** A mail that has not gone. Its text is left out, because it may hold a link into someone's account. */
export interface UnsentMail {
  id: string;
  recipient: string;
  subject: string;
  lastError: string | null;
  attempts: number;
  createdAt: Date;
  state: "retrying" | "failed" | "expired";
}

/** A digest is filed among the failures, with a time in the future, while it is still being sent. */
const hasFailed = (): SQL => lte(failedMail.failedAt, sql`now()::timestamptz(3)`);

/** The newest mail that was given up on or is being tried again, and how many there are in all. */
export async function listUnsentMail(actor: Actor | null): Promise<{ newest: UnsentMail[]; total: number }> {
  requireAdmin(actor);
  const read = (
    table: typeof outbox | typeof failedMail,
    which: SQL,
    state: SQL<UnsentMail["state"]>,
  ): Promise<UnsentMail[]> => {
    const { id, recipient, subject, lastError, attempts, createdAt } = table;
    return db()
      .select({ id, recipient, subject, lastError, attempts, createdAt, state })
      .from(table)
      .where(which)
      .orderBy(desc(createdAt))
      .limit(MOST_LISTED);
  };
  const isRetrying = isNotNull(outbox.lastError);
  const mails = [
    ...(await read(outbox, isRetrying, sql`'retrying'`)),
    ...(await read(failedMail, hasFailed(), sql`case when link_expires_at <= now() then 'expired' else 'failed' end`)),
  ];
  return {
    newest: mails.sort((a, b) => b.createdAt.getTime() - a.createdAt.getTime()).slice(0, MOST_LISTED),
    total: (await db().$count(outbox, isRetrying)) + (await db().$count(failedMail, hasFailed())),
  };
}

/** One mail, or all of them when `mail` is "all". */
export const unsentMailSchema = z.object({ mail: z.union([z.literal("all"), z.guid()]) });

/** Gives how many mails are now due. */
export async function sendMailAgain(actor: Actor | null, { mail }: z.output<typeof unsentMailSchema>): Promise<number> {
  requireAdmin(actor);
  return db().transaction(async (tx) => {
    const chosen = (id: typeof outbox.id | typeof failedMail.id): SQL | undefined =>
      mail === "all" ? undefined : eq(id, mail);
    // A mail that is due within half a minute may be leased to a sender right now, and would go twice.
    const isResting = and(isNotNull(outbox.lastError), sql`${outbox.sendAt} > now() + interval '21 seconds'`);
    await tx
      .update(outbox)
      .set({ sendAt: sql`now()` })
      .where(and(chosen(outbox.id), isResting));
    const waiting = await tx.$count(outbox, and(chosen(outbox.id), isNotNull(outbox.lastError)));
    const retry = { attempts: 0, sendAt: sql`now()`, lastError: null };
    const due = waiting + (await requeue(tx, and(chosen(failedMail.id), hasFailed()), retry));
    if (due === 0) throw new Refusal(phrase("admin.mailGoneAlready"));
    await queueJob(tx, "send-mail");
    return due;
  });
}

/** Takes failed mail off the list. Mail that is still being tried stays. */
export async function dismissFailedMail(actor: Actor | null): Promise<void> {
  requireAdmin(actor);
  await db().delete(failedMail).where(hasFailed());
}

/** Mails the admin's own address at once, and gives the server's answer. */
export async function sendTestMail(actor: Actor | null): Promise<string> {
  requireAdmin(actor);
  const smtpUrl = config().SMTP_URL;
  if (!smtpUrl) throw new Refusal(phrase("admin.noMailServer"));
  const t = await mailTranslator(db(), actor.id);
  const mail = {
    id: randomUUID(),
    userId: actor.id,
    kind: "account",
    recipient: actor.email,
    subject: t("admin.testMailSubject"),
    body: t("admin.testMailBody"),
  };
  return sendNow(smtpUrl, await composeMessage(mail, (await loadPlanet()).name));
}
