import type { SendMailOptions } from "nodemailer";
import { db } from "@/db/client";
import type { outbox } from "@/db/schema";
import { config } from "@/lib/base/config";
import { isMailKind, MAIL_KINDS } from "./kinds";
import { mailTranslator } from "./language";
import { unsubscribeToken } from "./unsubscribe";

export type QueuedMail = typeof outbox.$inferSelect;

/** A mail address cannot end in a bare IP address. */
function ownDomain(): string {
  const { hostname } = new URL(config().ORRERY_URL);
  return /^[\d.]+$|^\[/.test(hostname) ? "localhost" : hostname;
}

export async function composeMessage(
  mail: Pick<QueuedMail, "id" | "userId" | "kind" | "recipient" | "subject" | "body">,
  planetName: string,
): Promise<SendMailOptions> {
  const { ORRERY_URL, MAIL_FROM } = config();
  const { userId, kind } = mail;
  const message = {
    from: MAIL_FROM ?? { name: planetName, address: `orrery@${ownDomain()}` },
    to: { name: "", address: mail.recipient },
    subject: mail.subject,
    text: `${mail.body.trimEnd()}\n\n-- \n${planetName}, ${ORRERY_URL}\n`,
    // The same on every attempt, so that a mail program can drop a repeat.
    messageId: `<${mail.id}@${ownDomain()}>`,
    headers: { "Auto-Submitted": "auto-generated" },
  };
  if (userId === null || !isMailKind(kind)) return message;
  const t = await mailTranslator(db(), userId);
  const token = await unsubscribeToken({ userId, kind });
  return {
    ...message,
    text: `${message.text}${t("mail.stopFooter", { topic: MAIL_KINDS[kind] })}\n${ORRERY_URL}/unsubscribe?token=${token}\n`,
    headers: {
      ...message.headers,
      "List-Unsubscribe": { prepared: true, value: `<${ORRERY_URL}/unsubscribe/now?token=${token}>` },
      "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
    },
  };
}
