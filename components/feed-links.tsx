import type { ReactNode } from "react";
import { withQuery } from "@/lib/base/paths";
import { Message } from "./message";

/** `path` is the river's, without a trailing slash. */
export function FeedLinks({
  path,
  language,
  opml = false,
}: {
  path: string;
  language?: string;
  opml?: boolean;
}): ReactNode {
  const links = (
    <>
      <a href={withQuery(`${path}/atom.xml`, { language })}>Atom</a> ·{" "}
      <a href={withQuery(`${path}/rss.xml`, { language })}>RSS</a> ·{" "}
      <a href={withQuery(`${path}/feed.json`, { language })}>JSON</a>
      {opml && (
        <>
          {" · "}
          <a href={`${path}/opml.xml`}>OPML</a>
        </>
      )}
    </>
  );
  return (
    <p className="quiet">
      <Message id="site.feeds" values={{ links }} />
    </p>
  );
}
