import type { Database } from "@/db/client";
import type { BlogRequest, RequestState } from "@/db/schema";
import { config } from "@/lib/base/config";
import { paragraphs, phrase, type Wording } from "@/lib/base/messages/wording";
import { queueMail } from "@/lib/mail/queue";

type Outcome = Exclude<RequestState, "withdrawn">;

/** Each of `details` that is not empty becomes a paragraph. Gives the mail's id, or null when none is sent. */
export function tellSubmitter(
  tx: Database,
  request: BlogRequest,
  outcome: Outcome,
  details: Wording[],
): Promise<string | null> {
  const subject = phrase(`submit.mailSubject.${request.kind}.${outcome}`, { name: request.name });
  const body = paragraphs(
    phrase("submit.subjectAsSentence", { subject }),
    ...details,
    `${config().ORRERY_URL}/account`,
  );
  return queueMail(tx, { userId: request.userId, kind: "decision", subject, body });
}
