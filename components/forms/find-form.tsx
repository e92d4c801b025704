import NextForm from "next/form";
import type { ComponentProps, ReactNode } from "react";
import { Field } from "./fields";

interface Props extends Omit<ComponentProps<typeof Field>, "hidden" | "children"> {
  /** The page that shows the answer. */
  action: string;
  button: string;
  primary?: boolean;
  /** For a page with other forms: the answer comes without a new page, so what is typed in them stays. */
  inPlace?: boolean;
  hidden?: Record<string, string | undefined>;
}

/** One field and a button, which ask a page a question through its address. */
export function FindForm({
  action,
  button,
  primary = false,
  inPlace = false,
  hidden = {},
  ...field
}: Props): ReactNode {
  const submit = (
    <button type="submit" className={`button shrink-0 ${primary ? "button-primary" : ""}`}>
      {button}
    </button>
  );
  const fields = (
    <>
      <Field {...field} beside={submit} />
      {Object.entries(hidden).map(
        ([name, value]) => value && <input key={name} type="hidden" name={name} value={value} />,
      )}
    </>
  );
  return inPlace ? (
    <NextForm action={action} prefetch={false} className="mb-5">
      {fields}
    </NextForm>
  ) : (
    <form action={action} className="mb-5">
      {fields}
    </form>
  );
}
