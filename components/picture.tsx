import type { ComponentProps, ReactNode } from "react";

/** A picture that the planet serves at its final size, so `next/image` would add nothing. It is decorative without `alt`. */
export function Picture(props: Pick<ComponentProps<"img">, "src" | "alt" | "className" | "loading">): ReactNode {
  return <img alt="" {...props} />;
}
