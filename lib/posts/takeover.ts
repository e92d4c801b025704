import { getDomain } from "tldts";
import type { Blog } from "@/db/schema";
import { phrase, sentences, type Wording } from "@/lib/base/messages/wording";
import { nameKey } from "@/lib/base/text/words";
import type { Feed } from "@/lib/feeds/types";

/** The part of an address that one party owns: `example.org`, or `someone.github.io`. */
export function domainOf(url: string): string {
  return getDomain(url, { allowPrivateDomains: true }) ?? new URL(url).hostname;
}

function siteOf(url: string | null): string | null {
  return url && new URL(url).hostname.replace(/^www\./, "");
}

/** Why a feed in which no known post remains looks like another site, or null if it does not. */
export function takeoverSign(
  blog: Pick<Blog, "feedTitle" | "feedSiteUrl" | "feedDomain">,
  feed: Pick<Feed, "title" | "siteUrl">,
  servedFrom: string,
): Wording | null {
  if (blog.feedDomain === null) return null;
  const [oldSite, newSite] = [siteOf(blog.feedSiteUrl), siteOf(feed.siteUrl)];
  const [oldTitle, newTitle] = [blog.feedTitle ?? "", feed.title ?? ""];
  const none = phrase("feeds.takeoverNoSite");
  const changes = [
    domainOf(servedFrom) !== blog.feedDomain &&
      phrase("feeds.takeoverRedirect", { from: blog.feedDomain, to: domainOf(servedFrom) }),
    nameKey(newTitle) !== nameKey(oldTitle) && phrase("feeds.takeoverTitle", { from: oldTitle, to: newTitle }),
    oldSite !== newSite && phrase("feeds.takeoverSite", { from: oldSite ?? none, to: newSite ?? none }),
  ];
  return changes.some(Boolean) ? sentences(phrase("feeds.takeoverNoKnownPosts"), ...changes) : null;
}
