import { typedLine } from "@/lib/base/text/typed";

export const REASON_RULE = { field: "reason", max: 600 };

export function typedReason(typed: string): string {
  return typedLine(typed, { ...REASON_RULE, required: "Give a reason, so that the people it concerns know why." });
}
