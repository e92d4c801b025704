import type { Blog } from "@/db/schema";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { linkKey } from "@/lib/feeds/links";

const MAX_ADDRESS_LENGTH = 2000;

/** The addresses that a typed one may mean, best first: without a scheme, https and then http. */
export function typedAddresses(typed: string, field: string): [string, ...string[]] {
  const text = typed.trim().replace(/^feed:(\/\/)?/i, "");
  if (!text) throw new Refusal(phrase("feeds.enterAddress"), field);
  const hasScheme = /^[a-z][a-z\d+.-]*:(?!\d)/i.test(text);
  const candidate = hasScheme ? text : `https://${text.replace(/^\/\//, "")}`;
  const url = URL.canParse(candidate) ? new URL(candidate) : null;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Refusal(phrase("feeds.notWebAddress"), field);
  }
  if (url.username || url.password) {
    throw new Refusal(phrase("feeds.addressHasPassword"), field);
  }
  if (Buffer.byteLength(url.href) > MAX_ADDRESS_LENGTH) {
    throw new Refusal(phrase("feeds.addressTooLong", { limit: MAX_ADDRESS_LENGTH }), field);
  }
  return hasScheme ? [url.href] : [url.href, url.href.replace(/^https/, "http")];
}

/** The same for two addresses of one feed. Unlike a post's link, every query parameter counts. */
export function feedKey(feedUrl: string): string {
  const { host, pathname, search } = new URL(feedUrl);
  return host.replace(/^www\./, "") + pathname.replace(/\/+$/, "") + search;
}

type FeedColumns = Pick<Blog, "feedUrl" | "feedKey" | "feedHost" | "formerFeedKeys">;

/** All that changes with a feed's address. */
export function feedColumns(feedUrl: string, former?: FeedColumns): FeedColumns {
  const key = feedKey(feedUrl);
  const formerKeys = former ? [...former.formerFeedKeys, former.feedKey] : [];
  const formerFeedKeys = [...new Set(formerKeys)].filter((formerKey) => formerKey !== key).slice(-10);
  return { feedUrl, feedKey: key, feedHost: new URL(feedUrl).hostname, formerFeedKeys };
}

/** The folder that a feed's posts most likely lie under: `/blog/` for `/blog/tag/x/feed`. */
export function homeOfFeed(feedUrl: string): string {
  const { origin, pathname } = new URL(feedUrl);
  const folders = pathname.split("/").filter(Boolean);
  const end = folders.findIndex((folder) => /^(feeds?|rss\d*|atom|tags?|category|categories|author)$/i.test(folder));
  return [origin, ...folders.slice(0, end), ""].join("/");
}

/** True when the link with this key is `home`, or lies under it. */
export function liesUnder(key: string, home: string): boolean {
  const homeKey = linkKey(home);
  return key.startsWith(homeKey) && /^([/?#&]|$)/.test(key.slice(homeKey.length));
}

/** A blog that its list does not name goes by its host until its feed's title is known. */
export function listedName({ name, feedUrl }: { name: string | null; feedUrl: string }): string {
  return name ?? new URL(feedUrl).hostname.replace(/^www\./, "");
}
