import { and, eq, lte, ne, type SQL, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { failedMail, outbox } from "@/db/schema";
import type { QueuedMail } from "./compose";

const FAILED_MAIL_DAYS = 30;

/** Moves a mail from the outbox to the admin's list of failures, where it shows from `failedAt`. */
export async function giveUp(
  tx: Database,
  { sendAt: _, ...mail }: QueuedMail,
  lastError: string,
  failedAt: SQL = sql`now()`,
): Promise<void> {
  // Neither table has the mail if its account was deleted while it was being sent, and then it must not come back.
  const wasQueued = await tx.delete(outbox).where(eq(outbox.id, mail.id)).returning({ id: outbox.id });
  const failure = { attempts: mail.attempts, lastError, failedAt };
  if (wasQueued.length > 0) await tx.insert(failedMail).values({ ...mail, ...failure });
  else await tx.update(failedMail).set(failure).where(eq(failedMail.id, mail.id));
}

/** Moves failed mail back to the outbox, and gives how many. A mail whose link has expired stays where it is. */
export async function requeue(
  tx: Database,
  which: SQL | undefined,
  retry: { attempts: number; sendAt: SQL; lastError: string | null },
): Promise<number> {
  const hasLiveLink = sql`coalesce(${failedMail.linkExpiresAt} > now(), true)`;
  const taken = await tx.delete(failedMail).where(and(which, hasLiveLink)).returning();
  for (const { failedAt: _, ...mail } of taken) await tx.insert(outbox).values({ ...mail, ...retry });
  return taken.length;
}

/** A dead link is of no use to its reader, so its mail is not sent and its text is not kept. */
export async function forgetExpiredMail(): Promise<void> {
  await db().transaction(async (tx) => {
    const expired = await tx
      .select()
      .from(outbox)
      .where(lte(outbox.linkExpiresAt, sql`now()`))
      .for("update", { skipLocked: true });
    for (const mail of expired)
      await giveUp(tx, mail, `Its link expired before it could be sent. ${mail.lastError ?? ""}`.trim());
    await tx
      .update(failedMail)
      .set({ body: "" })
      .where(and(lte(failedMail.linkExpiresAt, sql`now()`), ne(failedMail.body, "")));
    await tx
      .delete(failedMail)
      .where(lte(failedMail.failedAt, sql`now() - make_interval(days => ${FAILED_MAIL_DAYS})`));
  });
}
