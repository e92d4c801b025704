"use client";

import { createContext, type ReactNode, useActionState } from "react";
import { Notice } from "@/components/notice";
import type { FormAction, FormState } from "@/lib/form-state";

export const FormStateContext = createContext<FormState>({});

interface Props {
  action: FormAction;
  /** Sent along with what is typed. */
  hidden?: Record<string, string | number>;
  id?: string;
  className?: string;
  children: ReactNode;
}

/** A form that works without JavaScript. Its fields show their own errors; any other outcome shows at its top. */
export function Form({ action, hidden = {}, id, className = "space-y-5", children }: Props): ReactNode {
  const [state, submit] = useActionState(action, {});
  return (
    <form action={submit} id={id} className={className}>
      {Object.entries(hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {state.error && !state.error.field && <Notice tone="bad">{state.error.message}</Notice>}
      {state.message && <Notice tone="good">{state.message}</Notice>}
      <FormStateContext value={state}>{children}</FormStateContext>
    </form>
  );
}
