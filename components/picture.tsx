import type { ComponentProps, ReactNode } from "react";

/** A decorative picture that the planet serves at its final size, so `next/image` would add nothing. */
export function Picture(props: Pick<ComponentProps<"img">, "src" | "className" | "loading">): ReactNode {
  return <img alt="" {...props} />;
}
