import { decode } from "./decode";
import { names } from "./html/elements";
import { type Attributes, scanHtml } from "./html/scan";
import { LIMITS } from "./limits";
import { webUrl } from "./links";
import { oneLine, printable, shorten } from "./text";
import type { FeedDocument } from "./types";

export interface PageHead {
  title: string | null;
  /** In the page's order, with feeds of comments last. */
  feeds: { url: string; title: string | null }[];
  canonicalUrl?: string;
  /** Best first. */
  iconUrls: string[];
  /** From the head alone, as is `meta`: these prove ownership, and a commenter can write in the body. */
  meLinks: string[];
  meta: { name: string; content: string }[];
}

interface Tag {
  name: string;
  attributes: Attributes;
  inHead: boolean;
}

const HEAD_CONTENT = names("html head base link meta");
const HEAD_CONTAINERS = names("title script style noscript template");
const FEED_TYPE = /^(?:application\/(?:(?:rss|atom|rdf|x\.atom)\+xml|feed\+json|json|xml)|text\/xml)\b/i;
const NOT_A_FEED = /\/wp-json\/|[?&]rest_route=|oembed|sitemap/i;
const FEED_PATH =
  /(?:\/(?:feed|rss2?|atom)\/?|\/(?:feed|rss2?|atom|index)\.xml|\/feed\.json|\.(?:rss|atom)|[?&]feed=(?:rss2?|atom))$/i;

/** What a web page says about itself and its feeds. */
export function readPageHead({ bytes, url, contentType }: FeedDocument): PageHead {
  const { title, tags } = scanPage(printable(decode(bytes, contentType).text));
  const head = tags.filter((tag) => tag.inHead);
  const base = webUrl(head.find((tag) => tag.name === "base")?.attributes.href, url) ?? url;
  const addresses = (links: Tag[]): string[] => [
    ...new Set(links.flatMap((link) => webUrl(link.attributes.href, base) ?? [])),
  ];
  const icons = tags.filter((tag) => isLink(tag, "icon") || isLink(tag, "apple-touch-icon"));
  return {
    title: shorten(oneLine(title), LIMITS.titleLength) || null,
    feeds: feedsOf(tags, base),
    canonicalUrl: addresses(head.filter((tag) => isLink(tag, "canonical")))[0],
    iconUrls: addresses(icons.toSorted((a, b) => iconWorth(b.attributes) - iconWorth(a.attributes))),
    meLinks: addresses(head.filter((tag) => isLink(tag, "me"))),
    meta: head.flatMap(({ name: tag, attributes: { name, property, content } }) => {
      const key = name ?? property;
      return tag === "meta" && key && content !== undefined
        ? [{ name: key.trim().toLowerCase(), content: content.trim() }]
        : [];
    }),
  };
}

/** As in a browser, the head ends at the first text or element that cannot be in it. */
function scanPage(html: string): { title: string; tags: Tag[] } {
  const tags: Tag[] = [];
  let title = "";
  let inHead = true;
  let container: string | null = null;
  scanHtml(html, {
    open(name, attributes) {
      if (container) return;
      if (HEAD_CONTAINERS.has(name)) container = name;
      else if (!HEAD_CONTENT.has(name)) inHead = false;
      if (name === "meta" || attributes.href) tags.push({ name, attributes, inHead });
    },
    close(name) {
      if (name === container) container = null;
      else if (name === "head" && !container) inHead = false;
    },
    text(text) {
      if (container === "title") title ||= text;
      else if (!container && text.trim()) inHead = false;
    },
  });
  return { title, tags };
}

function isLink({ name, attributes }: Tag, relation: string): boolean {
  return name === "link" && (attributes.rel ?? "").toLowerCase().split(/\s+/).includes(relation);
}

/** The feeds that the page announces, or else the links on it that look like feeds. */
function feedsOf(tags: Tag[], base: string): PageHead["feeds"] {
  const announced = tags.filter(
    (tag) =>
      (isLink(tag, "alternate") &&
        FEED_TYPE.test(tag.attributes.type?.trim() ?? "") &&
        !NOT_A_FEED.test(tag.attributes.href ?? "")) ||
      isLink(tag, "feed"),
  );
  const linked = tags.filter(({ name, attributes }) => name === "a" && FEED_PATH.test(`/${attributes.href?.trim()}`));
  const feeds = new Map<string, PageHead["feeds"][number]>();
  for (const { attributes } of announced.length > 0 ? announced : linked) {
    const url = webUrl(attributes.href?.replace(/^feed:(?=http)/, ""), base);
    const title = shorten(oneLine(attributes.title ?? ""), LIMITS.titleLength) || null;
    if (url && !feeds.has(url)) feeds.set(url, { url, title });
  }
  const isComments = ({ url }: { url: string }): number => Number(/\bcomments\b/.test(url));
  return [...feeds.values()].sort((a, b) => isComments(a) - isComments(b));
}

/** Roughly the width in pixels. SVG and ICO files come last, since fewer programs read them. */
function iconWorth({ rel = "", href = "", sizes = "" }: Attributes): number {
  if (/\.(?:svg|ico)(?:\?|$)/i.test(href)) return 0;
  return Number.parseInt(sizes, 10) || (/apple/i.test(rel) ? 180 : 32);
}
