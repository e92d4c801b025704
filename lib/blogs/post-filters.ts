import { decodeHTML } from "entities/decode";
import type { PostFilter } from "@/db/schema";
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

const FIELD_WORDING = {
  tag: "tagged",
  word: "that mention",
  author: "by",
  pattern: "that match",
  markup: "whose title or HTML matches",
};

export function isPattern({ field }: Pick<PostFilter, "field">): boolean {
  return field === "pattern" || field === "markup";
}

function condition({ field, value }: PostFilter): string {
  return `${FIELD_WORDING[field]} “${value.replaceAll("\n", "” and “")}”`;
}

export function describeFilter(filter: PostFilter): string {
  return `${filter.effect === "require" ? "Let in" : "Leave out"} posts ${condition(filter)}`;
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
export function filterAgainst(post: Filterable, filters: PostFilter[]): string | null {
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
  return `Let in only posts ${required.map(condition).join(" or ")}`;
}
