import { hash as digest } from "node:crypto";
import { spacedWordsOf } from "@/lib/base/text/words";
import { cleanBody } from "@/lib/feeds/clean";
import { type Detector, loadDetector } from "@/lib/feeds/detect-language";
import { linkKey } from "@/lib/feeds/links";
import { readFeed } from "@/lib/feeds/read-feed";
import type { CleanBody, Entry, Feed, FeedDocument, FeedResult, OriginalBody } from "@/lib/feeds/types";
import { PART_BREAK } from "./post-words";

export interface PreparedBody {
  html: string;
  teaser: string;
  words: string;
  titleHash: string | null;
  bodyHash: string | null;
  detectedLanguage: string | null;
}

/** An entry with all that storing it needs worked out. */
export interface PreparedEntry extends Omit<Entry, "body" | "id" | "date">, PreparedBody {
  guid: string | null;
  statedAt: Date | null;
  linkKey: string | null;
  contentHash: string;
}

export type PreparedFeed = Omit<Feed, "entries"> & { entries: PreparedEntry[] };
export type PreparedResult = { ok: true; feed: PreparedFeed } | Extract<FeedResult, { ok: false }>;

type Described = Pick<Entry, "title" | "tags" | "attachments">;
export type StoredOriginal = Described & {
  url: string | null;
  original: OriginalBody;
  /** The full text from the post's page, if it was fetched. */
  article: OriginalBody | null;
};

function hash(text: string): string | null {
  return text.trim() ? digest("sha256", text, "base64url").slice(0, 22) : null;
}

/** The hashes leave out markup, punctuation and host names, which change when a blog moves. */
function prepareBody(
  { title, tags, attachments }: Described,
  { html, text, ownWords, teaser }: CleanBody,
  detect: Detector,
): PreparedBody {
  const titleWords = spacedWordsOf(title ?? "");
  const bodyWords = spacedWordsOf(text);
  const pictures = Array.from(html.matchAll(/<img [^>]*?\bsrc="([^"]*)"/g), ([, source = ""]) => source);
  const media = [...pictures, ...attachments.map(({ url }) => url)].map((url) =>
    url.replace(/^\w+:\/\/[^/]*|\?.*/g, ""),
  );
  return {
    html,
    teaser,
    words: [titleWords, bodyWords, ...tags.map((tag) => spacedWordsOf(tag))].join(PART_BREAK),
    titleHash: hash(titleWords.trim() || (title ?? "")),
    bodyHash: hash((bodyWords.trim() || text) + media.join(" ")),
    detectedLanguage: detect(title, ownWords),
  };
}

export function isEmpty({ title, url, body, attachments }: Entry): boolean {
  return !title && !url && !body.html && attachments.length === 0;
}

export function prepareEntry({ body, id, date, standInDate, ...entry }: Entry, detect: Detector): PreparedEntry {
  const { content, ...origin } = entry.original;
  return Object.assign(prepareBody(entry, body, detect), entry, {
    guid: id,
    statedAt: date,
    standInDate,
    linkKey: entry.url && linkKey(entry.url),
    contentHash: hash(JSON.stringify([id, date, { ...entry, original: origin }]) + content) ?? "",
  });
}

export async function prepareFeed(document: FeedDocument): Promise<PreparedResult> {
  const result = await readFeed(document);
  if (!result.ok) return result;
  const entries = result.feed.entries.filter((entry) => !isEmpty(entry));
  const detect = await loadDetector();
  return { ok: true, feed: { ...result.feed, entries: entries.map((entry) => prepareEntry(entry, detect)) } };
}

/** A fetched article shows in place of a shorter body. The post is still recognised by what its feed says. */
export async function prepareStoredBody(stored: StoredOriginal): Promise<PreparedBody> {
  const detect = await loadDetector();
  const body = cleanBody(stored.original, stored);
  const prepared = prepareBody(stored, body, detect);
  const article = stored.article && cleanBody(stored.article, stored);
  if (!article || article.text.length <= body.text.length) return prepared;
  const { html, words, detectedLanguage } = prepareBody(stored, article, detect);
  return { ...prepared, html, words, detectedLanguage };
}
