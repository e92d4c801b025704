"use client";

import type { ReactNode } from "react";

/** Adds an item to the bulk form `formId`, wherever on the page that is. */
export function Tick({ formId, id, name }: { formId: string; id: number; name: string }): ReactNode {
  return (
    <input
      type="checkbox"
      form={formId}
      name="ticked"
      value={id}
      aria-label={`Tick ${name}`}
      className="mt-1 size-5 shrink-0"
    />
  );
}

export function TickAll({ formId }: { formId: string }): ReactNode {
  function tickAll(): void {
    const boxes = [...document.querySelectorAll<HTMLInputElement>(`input[form="${formId}"][name="ticked"]`)];
    const checked = !boxes.every((box) => box.checked);
    for (const box of boxes) box.checked = checked;
  }
  return (
    <button type="button" className="text-button text-base text-quiet noscript:hidden" onClick={tickAll}>
      Tick all or none
    </button>
  );
}
