"use client";

import { createContext, type ReactNode, use, useActionState, useId } from "react";
import { useBrowserMessages } from "@/components/browser-messages";
import { FormStateContext } from "@/components/forms/form";
import { FormOutcome } from "@/components/forms/outcome";
import type { FormAction } from "@/lib/web/form-state";

const FormIdContext = createContext("");

/** Goes in one of a `BulkForm`'s items, outside any form of the item's own. */
export function Tick({ id, name }: { id: number; name: string }): ReactNode {
  const t = useBrowserMessages();
  return (
    <input
      type="checkbox"
      form={use(FormIdContext)}
      data-key="x"
      name="ticked"
      value={id}
      defaultChecked={use(FormStateContext).values?.ticked?.includes(String(id))}
      aria-label={t("browser.named.tick", { name })}
      className="mt-1 size-5 shrink-0"
    />
  );
}

function tickAllOrNone(formId: string): void {
  const boxes = [...document.querySelectorAll<HTMLInputElement>(`input[form="${formId}"]`)];
  const checked = !boxes.every((box) => box.checked);
  for (const box of boxes) box.checked = checked;
}

interface Props {
  action: FormAction;
  title: string;
  items: ReactNode;
  /** False leaves the form out. The items stay mounted, with whatever is typed in them. */
  offered?: boolean;
  children: ReactNode;
}

/** Items that can be ticked, and below them a form that acts on those. A refusal keeps the ticks. */
export function BulkForm({ action, title, items, offered = true, children }: Props): ReactNode {
  const t = useBrowserMessages();
  const [state, submit] = useActionState(action, {});
  const formId = useId();
  return (
    <FormStateContext value={state}>
      <FormIdContext value={formId}>{items}</FormIdContext>
      {offered && (
        <form action={submit} id={formId} className="mt-6 space-y-3 rounded-xl bg-panel p-4 sm:p-5">
          <div className="flex flex-wrap items-baseline justify-between gap-x-4">
            <h2 className="font-semibold">{title}</h2>
            <button
              type="button"
              className="text-button text-base underline noscript:hidden"
              onClick={() => tickAllOrNone(formId)}
            >
              {t("browser.tickAllOrNone")}
            </button>
          </div>
          <FormOutcome state={state} />
          {children}
        </form>
      )}
    </FormStateContext>
  );
}
