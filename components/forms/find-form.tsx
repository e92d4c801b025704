import type { ComponentProps, ReactNode } from "react";
import { Field } from "./fields";

interface Props extends Omit<ComponentProps<typeof Field>, "hidden" | "children"> {
  /** The page that shows the answer. */
  action: string;
  button: string;
  primary?: boolean;
  hidden?: Record<string, string | undefined>;
}

/** One field and a button, which ask a page a question through its address. */
export function FindForm({ action, button, primary = false, hidden = {}, ...field }: Props): ReactNode {
  const submit = (
    <button type="submit" className={`button shrink-0 ${primary ? "button-primary" : ""}`}>
      {button}
    </button>
  );
  return (
    <form action={action} className="mb-5">
      <Field {...field} beside={submit} />
      {Object.entries(hidden).map(
        ([name, value]) => value && <input key={name} type="hidden" name={name} value={value} />,
      )}
    </form>
  );
}
