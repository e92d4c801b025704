import { phrase } from "@/lib/base/messages/wording";
import { languageTag } from "../language";
import { LIMITS } from "../limits";
import { webUrl } from "../links";
import type { OriginalBody, Repairs } from "../types";
import { cutOff, notAFeed, overLimit } from "../unreadable";
import { attachmentsFrom } from "./attachments";
import { authorName } from "./authors";
import type { DraftEntry, DraftFeed } from "./draft";
import { plainLine } from "./titles";

type Json = Record<string, unknown>;

/** Where a JSON document starts, after any warnings that the server printed first; -1 if the text is not JSON. */
export function jsonStart(text: string): number {
  const opening = text.slice(0, 4096);
  if (/^\s*(?:\{|\[\s*[{"\]])/.test(opening)) return opening.search(/\S/);
  const start = opening.includes("jsonfeed.org") ? opening.search(/\{\s*"\w+"\s*:/) : -1;
  return /<(?:\?xml|rss|feed|rdf|html)/i.test(opening.slice(0, start)) ? -1 : start;
}

export function draftFromJson(text: string, url: string, repairs: Repairs): DraftFeed {
  const feed = parseJson(text, repairs);
  const isFeed =
    isObject(feed) && (textAt(feed, "version")?.includes("jsonfeed") || (feed.title && Array.isArray(feed.items)));
  if (!isFeed) throw notAFeed(phrase("feeds.isOtherJson"));
  const items = listAt(feed, "items");
  if (items.length > LIMITS.entries) throw overLimit("feeds.overEntries", LIMITS.entries);
  const siteUrl = webUrl(textAt(feed, "home_page_url"), url);
  const language = languageTag(textAt(feed, "language"));
  const inherited = { url, siteUrl, language, authors: authorsOf(feed) };
  return {
    format: "JSON Feed",
    complete: true,
    title: plainLine(textAt(feed, "title") ?? "", "text"),
    description: plainLine(textAt(feed, "description") ?? "", "unknown"),
    generator: "",
    siteUrl,
    iconUrl: webUrl(textAt(feed, "icon", "favicon"), url),
    language,
    meLinks: [],
    ownUrls: [webUrl(textAt(feed, "feed_url"), url) ?? []].flat(),
    olderUrl: webUrl(textAt(feed, "next_url"), url),
    hubLinks: {
      hubUrls: listAt(feed, "hubs")
        .filter(isObject)
        .filter((hub) => /^(websub|pubsubhubbub)$/i.test(textAt(hub, "type") ?? "websub"))
        .flatMap((hub) => webUrl(textAt(hub, "url"), url) ?? []),
      selfUrl: webUrl(textAt(feed, "feed_url"), url),
    },
    entries: items.map((item) => (isObject(item) ? draftEntry(item, inherited) : null)),
  };
}

function parseJson(text: string, repairs: Repairs): unknown {
  try {
    return JSON.parse(text);
  } catch {
    repairs.add("feeds.repairJson");
  }
  try {
    return JSON.parse(mendJson(text.slice(0, text.lastIndexOf("}") + 1)));
  } catch {
    const isCutOff = text.includes("jsonfeed") && !/\]\s*\}$/.test(text.trimEnd().slice(-100));
    throw isCutOff ? cutOff() : notAFeed(phrase("feeds.isBrokenJson"));
  }
}

/** The slips of feeds written from a template. */
function mendJson(text: string): string {
  let inString = false;
  return text.replace(/\\.|["\n\r\t]|,(?=\s*[\]}])/gs, (found) => {
    if (found === '"') inString = !inString;
    else if (found === ",") return inString ? found : "";
    else if (inString && found.length === 1) return JSON.stringify(found).slice(1, -1);
    return found;
  });
}

function draftEntry(
  item: Json,
  feed: { url: string; siteUrl: string | null; language: string | null; authors: string[] },
): DraftEntry {
  const id = textAt(item, "id") ?? null;
  const url = webUrl(textAt(item, "url"), feed.url) ?? webUrl(textAt(item, "external_url"), feed.url) ?? webUrl(id);
  const html = textAt(item, "content_html");
  const original: OriginalBody = {
    content: html ?? textAt(item, "content_text", "summary") ?? "",
    type: html ? "html" : "text",
    base: url ?? feed.siteUrl ?? feed.url,
  };
  const authors = authorsOf(item);
  return {
    id,
    url,
    title: plainLine(textAt(item, "title") ?? "", "text"),
    authors: authors.length > 0 ? authors : feed.authors,
    tags: listAt(item, "tags").flatMap((tag) => (typeof tag === "string" ? plainLine(tag, "text") : [])),
    dates: ["date_published", "date_modified"].flatMap((key) => textAt(item, key) ?? []),
    language: languageTag(textAt(item, "language")) ?? feed.language,
    source: null,
    attachments: listAt(item, "attachments")
      .filter(isObject)
      .flatMap((file) =>
        attachmentsFrom(
          { url: textAt(file, "url"), type: textAt(file, "mime_type"), size: textAt(file, "size_in_bytes") },
          feed.url,
        ),
      ),
    original,
  };
}

function authorsOf(holder: Json): string[] {
  return [...listAt(holder, "authors"), holder.author]
    .slice(0, LIMITS.authors)
    .flatMap((author) => authorName(textAt(isObject(author) ? author : { name: author }, "name") ?? "") || []);
}

function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function textAt(holder: Json, ...keys: string[]): string | undefined {
  const value = keys
    .map((key) => holder[key])
    .find((found) => typeof found === "number" || (typeof found === "string" && found.trim()));
  return value === undefined ? undefined : String(value);
}

function listAt(holder: Json, key: string): unknown[] {
  const value = holder[key];
  return Array.isArray(value) ? value : [];
}
