import type { ReactNode } from "react";
import type { View } from "@/db/schema";
import { useTranslator } from "@/lib/web/request/translator";
import { viewOptions } from "./view-options";

export function ViewSwitch({ view, action }: { view: View; action(form: FormData): Promise<void> }): ReactNode {
  const t = useTranslator();
  return (
    <form action={action} className="view-switch">
      {viewOptions(t).map(({ value, label }) => (
        <button key={value} type="submit" name="view" value={value} aria-pressed={value === view} title={label}>
          <span className="max-sm:sr-only">{label}</span>
        </button>
      ))}
    </form>
  );
}
