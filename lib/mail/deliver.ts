import { eq, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { failedMail, outbox } from "@/db/schema";
import { allFinished } from "@/lib/base/all-finished";
import { config } from "@/lib/base/config";
import { log } from "@/lib/base/log";
import { loadPlanet } from "@/lib/planet/settings";
import { composeMessage, type QueuedMail } from "./compose";
import { forgetExpiredMail, giveUp, requeue } from "./failed-mail";
import { describeFailure, type Failure } from "./failures";
import { clearMailFolder, writeToFolder } from "./folder";
import { sendBySmtp } from "./transport";

const LANES = 3;
const LEASE_SECONDS = 20;
const RENEW_EVERY_MS = 5000;
const FIRST_RETRY_SECONDS = 30;
const LONGEST_RETRY_SECONDS = 4 * 3600;
/** About three days of trying. */
const MAX_ATTEMPTS = 26;
/** Longer than one attempt can take. */
const LONGEST_SEND_SECONDS = 3600;
const INTERRUPTED = "The worker stopped while it was sending this, so it may or may not have arrived.";

function inSeconds(seconds: number): SQL {
  return sql`now() + make_interval(secs => ${seconds})`;
}

/** A lost digest costs little and a repeated one annoys. For all other mail it is the other way round. */
function atMostOnce(mail: QueuedMail): boolean {
  return mail.kind === "digest";
}

/** Takes the next due mail. Moving `sendAt` ahead is the lease: if this process dies, the mail falls due again. */
async function claimNext(): Promise<QueuedMail | undefined> {
  return db().transaction(async (tx) => {
    const [mail] = await tx
      .select()
      .from(outbox)
      // The column is rounded to milliseconds, which can put a new row just ahead of the clock.
      // A wait longer than any retry was set by a clock that ran ahead.
      .where(sql`${outbox.sendAt} <= now()::timestamptz(3) or ${outbox.sendAt} > now() + interval '1 day'`)
      .orderBy(outbox.sendAt)
      .limit(1)
      .for("update", { skipLocked: true });
    if (!mail) return undefined;
    // A digest is filed as failed beforehand. If this process dies, it is not sent again, and the admin still learns of it.
    if (atMostOnce(mail)) await giveUp(tx, mail, INTERRUPTED, inSeconds(LONGEST_SEND_SECONDS));
    else
      await tx
        .update(outbox)
        .set({ sendAt: inSeconds(LEASE_SECONDS) })
        .where(eq(outbox.id, mail.id));
    return mail;
  });
}

async function whileLeased(mail: QueuedMail, work: () => Promise<void>): Promise<void> {
  let renewal: Promise<unknown> | undefined;
  const timer = setInterval(() => {
    renewal = db()
      .update(outbox)
      .set({ sendAt: inSeconds(LEASE_SECONDS) })
      .where(eq(outbox.id, mail.id))
      .catch((err) => log().warn({ err }, "could not renew the lease on a mail"));
  }, RENEW_EVERY_MS);
  try {
    await work();
  } finally {
    clearInterval(timer);
    await renewal;
  }
}

async function retryOrGiveUp(mail: QueuedMail, { reason, badRecipient, mayHaveArrived }: Failure): Promise<void> {
  const attempts = mail.attempts + 1;
  if (badRecipient || attempts >= MAX_ATTEMPTS || (atMostOnce(mail) && mayHaveArrived)) {
    log().error({ mail: mail.id, kind: mail.kind, attempts, reason }, "gave up on a mail");
    return db().transaction((tx) => giveUp(tx, { ...mail, attempts }, reason));
  }
  log().warn({ mail: mail.id, kind: mail.kind, attempts, reason }, "a mail will be tried again");
  const wait = Math.min(FIRST_RETRY_SECONDS * 2 ** mail.attempts, LONGEST_RETRY_SECONDS);
  const retry = { attempts, lastError: reason, sendAt: inSeconds(wait) };
  if (atMostOnce(mail)) await db().transaction((tx) => requeue(tx, eq(failedMail.id, mail.id), retry));
  else await db().update(outbox).set(retry).where(eq(outbox.id, mail.id));
}

async function deliver(mail: QueuedMail, planetName: string): Promise<boolean> {
  const message = await composeMessage(mail, planetName);
  const smtpUrl = config().SMTP_URL;
  try {
    await whileLeased(mail, () => (smtpUrl ? sendBySmtp(smtpUrl, message) : writeToFolder(mail, message)));
  } catch (error) {
    await retryOrGiveUp(mail, describeFailure(error));
    return false;
  }
  await db().delete(outbox).where(eq(outbox.id, mail.id));
  await db().delete(failedMail).where(eq(failedMail.id, mail.id));
  return true;
}

/** Sends all that is due and gives how many went. Any number of machines may run it at once. */
export async function sendQueuedMail(signal: AbortSignal): Promise<number> {
  await forgetExpiredMail();
  await clearMailFolder(await currentTime());
  const planet = await loadPlanet();
  let sent = 0;
  async function lane(): Promise<void> {
    while (!signal.aborted) {
      const mail = await claimNext();
      if (!mail) return;
      if (await deliver(mail, planet.name)) sent += 1;
    }
  }
  await allFinished(Array.from({ length: LANES }, lane));
  return sent;
}
