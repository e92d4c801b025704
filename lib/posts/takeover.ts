import { getDomain } from "tldts";
import type { Blog } from "@/db/schema";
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
): string | null {
  if (blog.feedDomain === null) return null;
  const [oldSite, newSite] = [siteOf(blog.feedSiteUrl), siteOf(feed.siteUrl)];
  const changes = [
    domainOf(servedFrom) !== blog.feedDomain && `it now redirects from ${blog.feedDomain} to ${domainOf(servedFrom)}`,
    nameKey(feed.title ?? "") !== nameKey(blog.feedTitle ?? "") &&
      `its title changed from “${blog.feedTitle ?? ""}” to “${feed.title ?? ""}”`,
    oldSite !== newSite && `its site changed from ${oldSite ?? "none"} to ${newSite ?? "none"}`,
  ].filter(Boolean);
  return changes.length > 0 ? `None of the feed’s known posts remain, and ${changes.join(", and ")}.` : null;
}
