"use client";

import { createContext, type ReactNode, useActionState, useState } from "react";
import type { FormAction, FormState } from "@/lib/web/form-state";
import { FormOutcome } from "./outcome";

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
  // "Saved" stops being true as soon as a field is changed again.
  const [editedAfter, setEditedAfter] = useState<FormState>();
  return (
    <form action={submit} id={id} className={className} onInput={() => setEditedAfter(state)}>
      {Object.entries(hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <FormOutcome state={state} outdated={editedAfter === state} />
      <FormStateContext value={state}>{children}</FormStateContext>
    </form>
  );
}
