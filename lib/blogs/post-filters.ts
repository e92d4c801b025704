import { decodeHTML } from "entities/decode";
import type { PostFilter } from "@/db/schema";
import type { Values } from "@/lib/base/messages/wording";
import { type Phrase, phrase } from "@/lib/base/messages/wording";
import { nameKey, spacedWordsOf } from "@/lib/base/text/words";
import { plainText } from "@/lib/feeds/clean/plain-text";
import { parseHtml } from "@/lib/feeds/html/tree";
import { matchesPattern } from "./patterns";

export interface Filterable {
  title: string | null;
  words: string;
  tags: string[];
  authors: string[];
  html: string;
  original: { content: string };
}

export function isPattern({ field }: Pick<PostFilter, "field">): boolean {
  return field === "pattern" || field === "markup";
}

function valuesOf({ field, value }: PostFilter): Values {
  return { field, value: value.split("\n").map((text) => phrase("feeds.quoted", { text })) };
}

export function describeFilter(filter: PostFilter): Phrase {
  return phrase(filter.effect === "require" ? "feeds.letInPosts" : "feeds.leaveOutPosts", valuesOf(filter));
}

/** The filter as one value of a form. */
export function spellFilter({ effect, field, value }: PostFilter): string {
  return `${effect}:${field}:${value}`;
}

/** All that a person can read of a post, on one line. It is what Planet Venus gives its patterns. */
function readableText({ title, html, tags, authors }: Filterable): string {
  const descriptions = Array.from(html.matchAll(/ (?:alt|title)="([^"<>]*)"/g), ([, text = ""]) => decodeHTML(text));
  return [title ?? "", plainText(parseHtml(html)), ...descriptions, ...tags, ...authors, ""]
    .join(" ")
    .replace(/\s+/g, " ");
}

/** The rule that keeps a post out, in words, or null. */
export function filterAgainst(post: Filterable, filters: PostFilter[]): Phrase | null {
  let text: string | undefined;
  const matches = ({ field, value }: PostFilter): boolean => {
    if (field === "word") return post.words.includes(spacedWordsOf(value));
    if (field === "markup") return matchesPattern(value, `${post.title ?? ""}\n${post.original.content}`);
    if (field !== "pattern")
      return (field === "tag" ? post.tags : post.authors).some((name) => nameKey(name) === nameKey(value));
    text ??= readableText(post);
    return matchesPattern(value, text);
  };
  const excluding = filters.find((filter) => filter.effect === "exclude" && matches(filter));
  if (excluding) return describeFilter(excluding);
  const required = filters.filter((filter) => filter.effect === "require");
  if (required.length === 0 || required.some(matches)) return null;
  const conditions = required
    .map((filter) => phrase("feeds.filterCondition", valuesOf(filter)))
    .reduce((first, second) => phrase("feeds.eitherCondition", { first, second }));
  return phrase("feeds.letInOnlyPosts", { conditions });
}
