"use client";

import { type ReactNode, useEffect, useRef } from "react";
import { Notice } from "@/components/notice";
import type { FormState } from "@/lib/web/form-state";

/** What a form's action said, unless a field shows it. It takes the focus, since a long form hides its own top. */
export function FormOutcome({ state, outdated = false }: { state: FormState; outdated?: boolean }): ReactNode {
  const place = useRef<HTMLDivElement>(null);
  const text = state.error?.field ? undefined : (state.error?.message ?? state.message);
  useEffect(() => {
    if (state.error || state.message) place.current?.focus();
  }, [state]);
  if (!text) return null;
  // An outdated message keeps its room, so that the field being typed in does not move.
  const hidden = outdated && !state.error;
  return (
    // biome-ignore lint/a11y/noAutofocus: without JavaScript the answer is a new page, which must open here.
    <div ref={place} tabIndex={-1} autoFocus className={`w-full outline-none ${hidden ? "invisible" : ""}`}>
      <Notice tone={state.error ? "bad" : "good"}>{text}</Notice>
    </div>
  );
}
