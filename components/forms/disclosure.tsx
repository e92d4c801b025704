"use client";

import { type ReactNode, use } from "react";
import { FormStateContext } from "@/components/forms/form";

/** Folds a form's fields away. Without JavaScript a refusal draws a new page, on which they must be unfolded. */
export function Disclosure({ summary, children }: { summary: string; children: ReactNode }): ReactNode {
  const { error } = use(FormStateContext);
  return (
    <details open={error !== undefined}>
      <summary className="text-button text-quiet">{summary}</summary>
      <div className="mt-2 mb-1 space-y-3">{children}</div>
    </details>
  );
}
