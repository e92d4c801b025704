import type { ReactNode } from "react";
import { withQuery } from "@/lib/base/paths";
import type { TimelinePart } from "@/lib/readers/timeline-parts";
import { useTranslator } from "@/lib/web/request/translator";
import { UnreadCount } from "./unread-count";

/** The timeline's heading and tabs, in one row. With `part`, they are those of one blog, category, tag or author. */
export function TimelineTabs({ current, part }: { current: string; part?: TimelinePart | null }): ReactNode {
  const t = useTranslator();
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
        {part?.name ?? (current === "/saved" ? t("reading.savedPosts") : t("site.yourTimeline"))}
      </h1>
      <nav aria-label={t("site.timeline")}>
        {tab(withQuery(unread, { show: null }), t("reading.tabAll"))}
        {tab(
          unread,
          <>
            {t("reading.tabUnread")}
            <UnreadCount countKey={part?.countKey} showZero />
          </>,
        )}
        {!part && tab("/saved", t("reading.tabSaved"))}
        {!part && tab("/account/filters", t("site.tabFilters"))}
      </nav>
    </div>
  );
}
