"use client";

import { type ReactNode, useEffect, useState } from "react";
import { useBrowserMessages } from "@/components/browser-messages";
import { shortCount } from "@/lib/base/text/unread-count";

const ASK_EVERY_MS = 60_000;

/** Announces posts that arrived after the page was drawn. It floats, so the page does not move. */
export function NewPosts({ since, href }: { since: number; href: string }): ReactNode {
  const t = useBrowserMessages();
  const [news, setNews] = useState({ since, count: 0 });

  useEffect(() => {
    async function ask(): Promise<void> {
      if (document.hidden) return;
      const response = await fetch(`/api/timeline/arrivals?since=${since}`).catch(() => null);
      if (response?.ok) setNews({ since, count: (await response.json()).count });
    }
    const timer = setInterval(ask, ASK_EVERY_MS);
    document.addEventListener("visibilitychange", ask);
    return () => {
      clearInterval(timer);
      document.removeEventListener("visibilitychange", ask);
    };
  }, [since]);

  return (
    <div role="status">
      {news.since === since && news.count > 0 && (
        <a href={href} className="toast toast-top">
          {news.count === 1 ? t("browser.oneNewPost") : t("browser.newPosts", { count: shortCount(news.count) })}
        </a>
      )}
    </div>
  );
}
