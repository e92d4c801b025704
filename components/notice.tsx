import type { ReactNode } from "react";

const TONES = {
  good: "border-good/40 bg-good/8",
  warn: "border-warn/40 bg-warn/8",
  bad: "border-bad/40 bg-bad/8",
  plain: "border-line bg-panel",
};

export type Tone = keyof typeof TONES;

export function Notice({ tone = "plain", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <div
      role={tone === "bad" ? "alert" : "status"}
      className={`mb-5 w-full rounded-lg border px-4 py-2.5 text-base whitespace-pre-line wrap-anywhere ${TONES[tone]}`}
    >
      {children}
    </div>
  );
}

interface OutcomeProps {
  /** The address's `notice` parameter. It only picks a message, so a link cannot put words on the page. */
  code: string | undefined;
  messages: Record<string, string>;
  tone?: Tone;
}

/** The outcome of an action whose own form is gone from the page. */
export function Outcome({ code, messages, tone = "good" }: OutcomeProps): ReactNode {
  return code && Object.hasOwn(messages, code) && <Notice tone={tone}>{messages[code]}</Notice>;
}
