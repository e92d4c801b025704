import type { ReactNode } from "react";

/** A link to another site, which shows its address without the scheme. */
export function OutsideLink({ url }: { url: string }): ReactNode {
  return (
    <a href={url} rel="nofollow" className="wrap-anywhere">
      {url.replace(/^https?:\/\/(www\.)?|\/$/g, "")}
    </a>
  );
}
