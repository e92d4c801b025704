import type { Database } from "@/db/client";
import type { BlogRequest, RequestState } from "@/db/schema";
import { config } from "@/lib/base/config";
import { queueMail } from "@/lib/mail/queue";

type Outcome = Exclude<RequestState, "withdrawn">;

function subjectOf({ kind, name }: BlogRequest, outcome: Outcome): string {
  return {
    join: {
      approved: `Your submission of ${name} was approved`,
      rejected: `Your submission of ${name} was rejected`,
      changes: `Your submission of ${name} needs changes`,
      waiting: `Your submission of ${name} is waiting again`,
    },
    address: {
      approved: `The new feed address of ${name} was approved`,
      rejected: `The new feed address of ${name} was rejected`,
      changes: `The new feed address of ${name} needs changes`,
      waiting: `The new feed address of ${name} is waiting again`,
    },
    claim: {
      approved: `Your claim on ${name} was approved`,
      rejected: `Your claim on ${name} was rejected`,
      changes: `Your claim on ${name} needs changes`,
      waiting: `Your claim on ${name} is waiting again`,
    },
  }[kind][outcome];
}

/** Each of `details` that is not empty becomes a paragraph. Gives the mail's id, or null when none is sent. */
export function tellSubmitter(
  tx: Database,
  request: BlogRequest,
  outcome: Outcome,
  details: string[],
): Promise<string | null> {
  const subject = subjectOf(request, outcome);
  const body = [`${subject}.`, ...details, `${config().ORRERY_URL}/account`].filter(Boolean).join("\n\n");
  return queueMail(tx, { userId: request.userId, kind: "decision", subject, body });
}
