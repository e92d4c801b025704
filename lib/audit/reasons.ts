import { lineField } from "@/lib/base/fields";
import { paragraphs, phrase, type Wording } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";

/** Whether a reason may be left empty depends on who acts, so `requireReason` decides that. */
export const reasonField = lineField({ max: 600 });

export function requireReason(reason: string): string {
  if (!reason.trim()) throw new Refusal(phrase("moderation.giveReason"), "reason");
  return reason;
}

/** For mail about a decision. */
export function withReason(text: Wording, reason: string | null): Wording {
  return paragraphs(text, reason && phrase("moderation.reasonGiven", { reason }));
}
