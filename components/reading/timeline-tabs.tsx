import type { ReactNode } from "react";
import { withQuery } from "@/lib/base/paths";
import type { TimelinePart } from "@/lib/readers/timeline-parts";
import { UnreadCount } from "./unread-count";

/** The timeline's heading and tabs, in one row. With `part`, they are those of one blog, category, tag or author. */
export function TimelineTabs({ current, part }: { current: string; part?: TimelinePart | null }): ReactNode {
  const unread = part?.path ?? "/timeline?show=unread";
  const tab = (href: string, label: ReactNode): ReactNode => (
    <a href={href} className="tab" aria-current={href === current ? "page" : undefined}>
      {label}
    </a>
  );
  return (
    <div className="timeline-heading">
      <h1 className={part ? undefined : "max-sm:sr-only"}>
        {part?.kind === "tag" && "#"}
        {part?.name ?? (current === "/saved" ? "Saved posts" : "Your timeline")}
      </h1>
      <nav aria-label="Timeline">
        {tab(withQuery(unread, { show: null }), "All")}
        {tab(
          unread,
          <>
            Unread
            <UnreadCount countKey={part?.countKey} showZero />
          </>,
        )}
        {!part && tab("/saved", "Saved")}
        {!part && tab("/account/filters", "Filters")}
      </nav>
    </div>
  );
}
