import type { Blog } from "@/db/schema";
import type { HubLinks } from "@/lib/feeds/hubs";

const MOST_HUBS = 3;

/** Two hosts push under another address than the one that their feeds give as their own. */
function pushedTopic(selfUrl: string, hubUrls: string[]): string {
  const { hostname, pathname, searchParams } = new URL(selfUrl);
  const channel = searchParams.get("channel_id");
  if (/(^|\.)youtube\.com$/.test(hostname) && pathname === "/feeds/videos.xml" && channel)
    return `https://www.youtube.com/xml/feeds/videos.xml?channel_id=${encodeURIComponent(channel)}`;
  // WordPress.com pushes only a blog's main feed. That serves for a part of it too, as a push only prompts a fetch.
  if (hubUrls.some((hub) => hub.endsWith("?pushpress=hub")))
    return selfUrl.replace(/\/(category|tag|author)\/.+?\/feed\b.*/, "/feed/");
  return selfUrl;
}

/** What a blog's row keeps of its feed's hubs. The `Link` header comes before the feed, as WebSub says. */
export function findHubs(inHeader: HubLinks, inFeed: HubLinks, servedFrom: string): Pick<Blog, "hubUrls" | "hubTopic"> {
  const named = inHeader.hubUrls.length > 0 ? inHeader.hubUrls : inFeed.hubUrls;
  const hubUrls = [...new Set(named)].slice(0, MOST_HUBS);
  return { hubUrls, hubTopic: pushedTopic(inHeader.selfUrl ?? inFeed.selfUrl ?? servedFrom, hubUrls) };
}
