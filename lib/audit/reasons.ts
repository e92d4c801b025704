import { lineField } from "@/lib/base/fields";
import { Refusal } from "@/lib/base/refusal";

/** Whether a reason may be left empty depends on who acts, so `requireReason` decides that. */
export const reasonField = lineField({ max: 600 });

export function requireReason(reason: string): string {
  if (!reason.trim()) throw new Refusal("Give a reason, so that the people it concerns know why.", "reason");
  return reason;
}
