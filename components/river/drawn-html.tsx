"use client";

import type { ReactNode } from "react";
import { takeHandedOver } from "@/lib/web/hand-over";

// Going back to a page draws it again from a payload that never held the HTML.
const seen = new Map<string, string | undefined>();

function htmlOf(id: string): string {
  if (typeof document === "undefined") return takeHandedOver(id);
  if (!seen.has(id)) seen.set(id, document.getElementById(id)?.innerHTML);
  return seen.get(id) ?? "";
}

/**
 * Finished HTML that a document holds only once. As a prop, React would send it a second time in its payload.
 * `html` is given when the answer is a payload alone.
 */
export function DrawnHtml({ id, html, className }: { id: string; html?: string; className: string }): ReactNode {
  return (
    <div
      key={id}
      id={id}
      className={className}
      dangerouslySetInnerHTML={{ __html: html ?? htmlOf(id) }}
      suppressHydrationWarning
    />
  );
}
