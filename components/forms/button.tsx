"use client";

import type { ComponentProps, ReactNode } from "react";
import { useFormStatus } from "react-dom";

const LOOKS = { primary: "button button-primary", plain: "button", danger: "button button-danger" };

interface Props extends Omit<ComponentProps<"button">, "className" | "type"> {
  look?: keyof typeof LOOKS;
  small?: boolean;
}

/** A submit button that ignores a second press while its form is under way, without losing the focus. */
export function Button({ look = "plain", small = false, ...rest }: Props): ReactNode {
  const { pending } = useFormStatus();
  return (
    <button
      {...rest}
      type="submit"
      className={small ? `${LOOKS[look]} button-small` : LOOKS[look]}
      aria-disabled={pending || undefined}
      onClick={(event) => pending && event.preventDefault()}
    />
  );
}
