"use client";

import { type ReactNode, use } from "react";
import { shortCount } from "@/lib/base/text/unread-count";
import { ReadingContext } from "./reading-state";

/** How many posts are unread under a count key, as of the reader's latest marks. */
export function useUnread(countKey: string): { count: number; text: string } {
  const unread = use(ReadingContext)?.unread;
  const count = unread?.counts[countKey] ?? 0;
  return { count, text: shortCount(count, unread?.partial) };
}

export function UnreadCount({ countKey = "all", showZero }: { countKey?: string; showZero?: boolean }): ReactNode {
  const { count, text } = useUnread(countKey);
  return (
    <>
      {" "}
      <span className="count" data-zero={count === 0 || undefined}>
        {(count > 0 || showZero) && text}
      </span>
    </>
  );
}
