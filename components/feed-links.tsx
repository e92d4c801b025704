import type { ReactNode } from "react";
import { Message } from "./message";

/** `path` is the river's, without a trailing slash. */
export function FeedLinks({ path, opml = false }: { path: string; opml?: boolean }): ReactNode {
  const links = (
    <>
      <a href={`${path}/atom.xml`}>Atom</a> · <a href={`${path}/rss.xml`}>RSS</a> ·{" "}
      <a href={`${path}/feed.json`}>JSON</a>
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
