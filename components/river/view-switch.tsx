import type { ReactNode } from "react";
import type { View } from "@/db/schema";
import { VIEW_OPTIONS } from "./view-options";

export function ViewSwitch({ view, action }: { view: View; action(form: FormData): Promise<void> }): ReactNode {
  return (
    <form action={action} className="view-switch">
      {VIEW_OPTIONS.map(({ value, label }) => (
        <button key={value} type="submit" name="view" value={value} aria-pressed={value === view} title={label}>
          <span className="max-sm:sr-only">{label}</span>
        </button>
      ))}
    </form>
  );
}
