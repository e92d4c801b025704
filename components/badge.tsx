import type { ReactNode } from "react";
import type { Tone } from "./notice";

const TONES: Record<Tone, string> = { good: "text-good", warn: "text-warn", bad: "text-bad", plain: "text-quiet" };

export function Badge({ tone = "plain", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge ${TONES[tone]}`}>{children}</span>;
}
