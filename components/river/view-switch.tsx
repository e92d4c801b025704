import type { ReactNode } from "react";
import type { View } from "@/db/schema";

export const VIEW_OPTIONS: { value: View; label: string }[] = [
  { value: "full", label: "Full posts" },
  { value: "teasers", label: "Teasers" },
  { value: "headlines", label: "Headlines" },
];

export function ViewSwitch({ view, action }: { view: View; action(form: FormData): Promise<void> }): ReactNode {
  return (
    <form action={action} className="view-switch">
      {VIEW_OPTIONS.map(({ value, label }) => (
        <button key={value} type="submit" name="view" value={value} aria-pressed={value === view}>
          {label}
        </button>
      ))}
    </form>
  );
}
