import { nullIfRefused } from "@/lib/base/refusal";
import { nameKey } from "@/lib/base/text/words";
import { feedKey } from "@/lib/blogs/addresses";
import { percentDecoded } from "@/lib/feeds/links";
import { fetchDocument } from "@/lib/net/document";
import { readPageHeadInThread } from "@/lib/refresh/threads";
import { type FeedOption, type FoundFeed, readFeedAt } from "./discover-feed";

/** One author's or tag's part of a site, as an address asks for it. */
export interface Part {
  field: "author" | "tag";
  name: string;
}

/** A feed that is probably not the one meant, and the right one if it was found. */
export interface Mismatch {
  /** Null for a feed of comments. Otherwise the feed is the whole site's, and this is what was asked for. */
  part: Part | null;
  better: FeedOption | null;
}

const COMMENTS_ADDRESS = /\/comments\/(feed|default)\b|\/comments\.(xml|rss|atom)|[?&](feed=comments|withcomments=1)/i;
const COMMENTS_TITLE = /^(comments (for|on)\b|(kommentare|commentaires|comentarios|commenti) \S+)|\bcomments feed$/i;
const COMMENT_LINK = /#comments?[-_]?\d|[?&]showComment=/;

export function namesComments({ url, title }: FeedOption): boolean {
  return COMMENTS_ADDRESS.test(url) || /\bcomments feed$/i.test(title ?? "");
}

function isOfComments({ feedUrl, feed: { title, entries } }: FoundFeed): boolean {
  const comments = entries.filter(({ url }) => COMMENT_LINK.test(url ?? "")).length;
  // A blog may well be called "Comments on the sky", so a title counts only where the entries agree or there are none.
  const titled =
    COMMENTS_TITLE.test(title ?? "") &&
    entries.every((entry) => /^(by|von|par|por|di)\b|^[ck]omm?ent/i.test(entry.title ?? ""));
  return COMMENTS_ADDRESS.test(feedUrl) || comments > entries.length / 2 || titled;
}

const AUTHOR = /\/(?:authors?|u|users?|members?|people|profile)\/([^/?]+)|[?&]author(?:_name)?=([^&]+)|\/@([^/?]+)/i;
const TAG = /\/(?:tags?|tagged|category|categories|label|topics?|c)\/([^/?]+)|[?&](?:tag|category_name)=([^&]+)/i;

export function partAskedFor(address: string): Part | null {
  const { pathname, search } = new URL(address);
  for (const [field, pattern] of [
    ["author", AUTHOR],
    ["tag", TAG],
  ] as const) {
    const name = pattern
      .exec(pathname + search)
      ?.slice(1)
      .find(Boolean);
    if (name) return { field, name: percentDecoded(name).replace(/\.(html?|php)$/, "") };
  }
  return null;
}

export function isFeedOfPart(feedUrl: string, { name }: Part): boolean {
  const { pathname, search } = new URL(feedUrl);
  return `-${nameKey(percentDecoded(pathname + search))}-`.includes(`-${nameKey(name)}-`);
}

/** Where WordPress, Hugo, Ghost, Zola, Discourse and Blogger keep the feed of one author or tag. */
function usualFeedsOfPart(address: string, { name }: Part): string[] {
  const { origin, pathname, search } = new URL(address);
  const page = origin + pathname.replace(/\/(summary|activity|index\.html)?\/?$/, "");
  if (pathname.includes("/search/label/")) return [`${origin}/feeds/posts/default/-/${encodeURIComponent(name)}`];
  if (!isFeedOfPart(page, { field: "tag", name })) return [`${origin}${pathname}${search}&feed=rss2`];
  const endings = [
    "/feed/",
    "/feed",
    "/index.xml",
    "/rss/",
    "/atom.xml",
    "/rss.xml",
    "/feed.xml",
    "/activity/topics.rss",
    "/activity.rss",
    ".rss",
  ];
  return endings.map((ending) => page + ending);
}

async function feedsOfPosts({ feedUrl, feed: { siteUrl } }: FoundFeed): Promise<string[]> {
  const guess = feedUrl.replace("/feeds/comments/", "/feeds/posts/").replace(/comments[/-]/, "");
  const home = new URL("/", feedUrl).href;
  const heads = await Promise.all(
    [...new Set([siteUrl ?? home, home])].map((page) =>
      fetchDocument(page).then(readPageHeadInThread).catch(nullIfRefused),
    ),
  );
  const named = heads.flatMap((head) => head?.feeds.filter((feed) => !namesComments(feed)).slice(0, 2) ?? []);
  return [guess, ...named.map(({ url }) => url), `${home}feed/`];
}

async function firstThatFits(addresses: string[], fits: (found: FoundFeed) => boolean): Promise<FeedOption | null> {
  const deadline = performance.now() + 10_000;
  for (const address of new Set(addresses)) {
    if (performance.now() > deadline) break;
    const found = await readFeedAt(address).catch(nullIfRefused);
    if (found && !isOfComments(found) && fits(found)) return { url: found.feedUrl, title: found.feed.title };
  }
  return null;
}

/** Notices a feed of comments, or a whole site's where `address` asked for one author or tag. */
export async function findMismatch(address: string, found: FoundFeed): Promise<Mismatch | null> {
  if (isOfComments(found)) return { part: null, better: await firstThatFits(await feedsOfPosts(found), () => true) };
  const part = partAskedFor(address);
  if (!part || isFeedOfPart(found.feedUrl, part) || feedKey(address) === feedKey(found.feedUrl)) return null;
  const fits = ({ feedUrl }: FoundFeed): boolean => isFeedOfPart(feedUrl, part);
  return { part, better: await firstThatFits(usualFeedsOfPart(address, part), fits) };
}

/** The feed of the author or tag that `address` asks for, when the page names only others. */
export async function unlistedFeedOfPart(address: string, options: FeedOption[]): Promise<FeedOption | null> {
  const part = partAskedFor(address);
  if (!part || options.some(({ url }) => isFeedOfPart(url, part))) return null;
  return firstThatFits(usualFeedsOfPart(address, part), ({ feedUrl }) => isFeedOfPart(feedUrl, part));
}
