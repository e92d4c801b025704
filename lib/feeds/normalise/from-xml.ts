import { languageTag } from "../language";
import { LIMITS } from "../limits";
import { webUrl } from "../links";
import type { Field } from "../parse";
import type { RepairedXml } from "../repair";
import type { Source } from "../types";
import { authorName } from "./authors";
import type { DraftEntry, DraftFeed, Subscription } from "./draft";
import { olderPageOf } from "./older-page";
import { plainLine } from "./titles";
import { addressesWith, enclosuresOf, pageOf, permalinkOf } from "./xml-links";
import { withPhotos } from "./xml-photos";
import { bodyOf, lineOf } from "./xml-text";

const TITLES = ["title", "atom:title", "dc:title"];
/** When a post was published says more than when it was last changed. */
const DATES = `published pubdate atom:published issued dcterms:issued dc:date date created dcterms:created
  updated atom:updated modified dcterms:modified`.split(/\s+/);

/** What entries take from their feed when they do not state it. */
interface Inherited {
  isAtom: boolean;
  url: string;
  siteUrl: string | null;
  base: string | undefined;
  language: string | null;
  authors: string[];
}

export function draftFromXml(
  { channel, entries }: { channel: Field; entries: Field[] },
  { format, isAtom, complete }: RepairedXml,
  url: string,
): DraftFeed {
  const base = channel.attribute("base");
  const siteUrl = pageOf(channel, base ?? url);
  const language = languageOf(channel);
  const authors = isAtom ? authorsOf(channel) : [];
  return {
    format,
    complete,
    title: lineOf(channel.all(...TITLES), isAtom),
    description: lineOf(channel.all("subtitle", "tagline", "description", "dc:description", "itunes:summary"), isAtom),
    generator: channel.textOf("generator") ?? "",
    siteUrl,
    iconUrl: webUrl(iconOf(channel), base ?? url),
    language,
    meLinks: addressesWith(channel, "me", base ?? url),
    ownUrls: ["current", "self"].flatMap((relation) => addressesWith(channel, relation, base ?? url)),
    olderUrl: olderPageOf(channel, url),
    hubLinks: {
      hubUrls: addressesWith(channel, "hub", base ?? url),
      selfUrl: addressesWith(channel, "self", base ?? url)[0] ?? null,
    },
    entries: entries.map((entry) => draftEntry(entry, { isAtom, url, siteUrl, base, language, authors })),
  };
}

function draftEntry(entry: Field, feed: Inherited): DraftEntry {
  const stated = entry.attribute("base") ?? feed.base;
  const base = stated ?? feed.url;
  const url = pageOf(entry, base) ?? permalinkOf(entry);
  const { language, ...original } = bodyOf(entry, feed.isAtom, {
    stated,
    post: url,
    fallback: feed.siteUrl ?? feed.url,
  });
  const [source] = entry.all("source", "atom:source");
  const authors = [authorsOf(entry), source ? authorsOf(source) : [], feed.authors].find((names) => names.length > 0);
  return {
    id: entry.textOf("guid", "id", "atom:id") ?? entry.attribute("about") ?? null,
    url,
    title: lineOf(entry.all(...TITLES, "media:title", "itunes:title"), feed.isAtom),
    authors: authors ?? [],
    tags: tagsOf(entry),
    dates: entry.all(...DATES).flatMap((date) => date.text.trim() || []),
    language: languageTag(language) ?? languageOf(entry) ?? feed.language,
    source: source ? sourceOf(source, base) : null,
    subscription: source && subscriptionOf(source, base),
    attachments: withPhotos(enclosuresOf(entry, base), entry, base, original.content),
    original,
  };
}

function languageOf(holder: Field): string | null {
  return languageTag(holder.textOf("language", "dc:language")) ?? languageTag(holder.attribute("lang"));
}

function authorsOf(holder: Field): string[] {
  for (const kind of ["dc:creator", "author", "atom:author", "dc:author", "itunes:author"]) {
    const names = holder
      .all(kind)
      .flatMap((author) => authorName(author.textOf("name", "atom:name") ?? author.text) || []);
    if (names.length > 0) return names.slice(0, LIMITS.authors);
  }
  return [];
}

function tagsOf(entry: Field): string[] {
  const categories = entry.all("category", "atom:category", "dc:subject", "itunes:category").map(tagOf);
  if (categories.length > 0) return categories;
  const keywords = entry.textOf("itunes:keywords", "media:keywords")?.split(",", LIMITS.tags) ?? [];
  return keywords.map((keyword) => plainLine(keyword, "unknown"));
}

function tagOf(category: Field): string {
  // Blogger marks each entry's kind with a category.
  if (category.attribute("scheme")?.endsWith("#kind")) return "";
  return plainLine(
    category.attribute("term") || category.text || category.attribute("label") || category.attribute("text") || "",
    "unknown",
  );
}

function sourceOf(source: Field, base: string): Source | null {
  const name = source.textOf("planet:name") ?? (lineOf(source.all(...TITLES), true) || source.text);
  const line = plainLine(name, "unknown");
  return line ? { name: line, url: pageOf(source, base) ?? webUrl(source.attribute("url"), base) } : null;
}

function subscriptionOf(source: Field, base: string): Subscription {
  return {
    name: plainLine(source.textOf("planet:name") ?? "", "unknown") || null,
    fetchedFrom: webUrl(source.textOf("planet:http_location")),
    selfUrl: addressesWith(source, "self", base)[0] ?? webUrl(source.attribute("url"), base),
  };
}

function iconOf(channel: Field): string | undefined {
  const [image] = channel.all("image");
  return (
    channel.textOf("icon", "webfeeds:icon", "logo") ??
    image?.textOf("url") ??
    image?.attribute("resource") ??
    channel.all("itunes:image")[0]?.attribute("href")
  );
}
