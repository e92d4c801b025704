"use client";

import type { ReactNode } from "react";
import { withQuery } from "@/lib/base/paths";
import { useUnread } from "./unread-count";

/** Stands after the timeline's last post, and in place of an empty list of unread posts. */
export function TimelineEnd({ countKey, path }: { countKey: string; path: string }): ReactNode {
  const [here, all] = [useUnread(countKey), useUnread("all")];
  const unreadAt = here.count > 0 ? withQuery(path, { show: "unread" }) : "/timeline?show=unread";
  const left = here.count > 0 ? here : all;
  return (
    <div id="river-end" tabIndex={-1} className="river-end" data-done={here.count === 0 || undefined}>
      <p>{here.count === 0 ? "You are done" : "That is the end"}</p>
      {left.count === 0 ? (
        <p>
          You are all caught up. Meanwhile, <a href="/blogs">find more blogs</a>.
        </p>
      ) : (
        <p>
          {here.count === 0 ? "Elsewhere, you have " : "You still have "}
          <a href={unreadAt}>
            {left.text} {left.count === 1 ? "post" : "posts"} to read
          </a>
          .
        </p>
      )}
    </div>
  );
}
