import type { PostFilter } from "@/db/schema";
import { nameKey, spacedWordsOf } from "@/lib/base/text/words";

interface Filterable {
  words: string;
  tags: string[];
  authors: string[];
}

const FIELD_WORDING = {
  tag: "tagged",
  word: "that mention",
  author: "by",
  pattern: "that match",
  markup: "whose HTML matches",
};

function condition({ field, value }: PostFilter): string {
  return `${FIELD_WORDING[field]} “${value}”`;
}

export function describeFilter(filter: PostFilter): string {
  return `${filter.effect === "require" ? "Let in" : "Leave out"} posts ${condition(filter)}`;
}

/** The filter as one value of a form. */
export function spellFilter({ effect, field, value }: PostFilter): string {
  return `${effect}:${field}:${value}`;
}

function matches({ field, value }: PostFilter, post: Filterable): boolean {
  if (field === "word") return post.words.includes(spacedWordsOf(value));
  return (field === "tag" ? post.tags : post.authors).some((name) => nameKey(name) === nameKey(value));
}

/** The rule that keeps a post out, in words, or null. Filters are plain words, so none can run slowly. */
export function filterAgainst(post: Filterable, filters: PostFilter[]): string | null {
  const excluding = filters.find((filter) => filter.effect === "exclude" && matches(filter, post));
  if (excluding) return describeFilter(excluding);
  const required = filters.filter((filter) => filter.effect === "require");
  if (required.length === 0 || required.some((filter) => matches(filter, post))) return null;
  return `Let in only posts ${required.map(condition).join(" or ")}`;
}
