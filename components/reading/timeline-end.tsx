"use client";

import type { ReactNode } from "react";
import { useBrowserMessages } from "@/components/browser-messages";
import { withQuery } from "@/lib/base/paths";
import { useUnread } from "./unread-count";

/** Stands after the timeline's last post, and in place of an empty list of unread posts. */
export function TimelineEnd({ countKey, path }: { countKey: string; path: string }): ReactNode {
  const t = useBrowserMessages();
  const [here, all] = [useUnread(countKey), useUnread("all")];
  const unreadAt = here.count > 0 ? withQuery(path, { show: "unread" }) : "/timeline?show=unread";
  const left = here.count > 0 ? here : all;
  const [one, many] =
    here.count > 0
      ? (["browser.oneLeftHere", "browser.leftHere"] as const)
      : (["browser.oneLeftElsewhere", "browser.leftElsewhere"] as const);
  return (
    <div id="river-end" tabIndex={-1} className="river-end" data-done={here.count === 0 || undefined}>
      <p>{here.count === 0 ? t("browser.youAreDone") : t("browser.theEnd")}</p>
      {left.count === 0 ? (
        <p>
          {t("browser.caughtUp")} <a href="/blogs">{t("browser.findMoreBlogs")}</a>
        </p>
      ) : (
        <p>
          <a href={unreadAt}>{t(left.count === 1 ? one : many, { count: left.text })}</a>
        </p>
      )}
    </div>
  );
}
