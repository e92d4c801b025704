import type { PostFilter } from "@/db/schema";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { nameKey, spacedWordsOf } from "@/lib/base/text/words";
import type { PreparedEntry, PreparedFeed } from "@/lib/posts/prepare";
import type { Part } from "./better-feeds";

const SUMMARY_LENGTH = 400;
const CUT_SHORT = /(…|\.\.\.|read more|continue reading)[^\p{L}]{0,5}$/iu;
const RELATIVE_ADDRESS = /<(?:a|img)\s[^>]{0,500}?\b(?:href|src)=["']?(?![a-z][a-z\d+.-]*:|\/\/|["'#\s>])/i;

function isSummary({ html, attachments }: PreparedEntry): boolean {
  const text = html.replace(/<[^>]*>/g, "").trim();
  const isBrief = text.length < SUMMARY_LENGTH && !html.includes("<img") && attachments.length === 0;
  return isBrief || CUT_SHORT.test(text.slice(-40));
}

/** What would make a feed's posts look better on the planet, a sentence or two for each thing. */
export function adviceOn({ entries }: PreparedFeed, hasRelativeLinks: boolean): Wording[] {
  const most = (test: (entry: PreparedEntry) => boolean): boolean => entries.filter(test).length > entries.length / 2;
  const isRelative = ({ original }: PreparedEntry): boolean =>
    original.type === "html" && RELATIVE_ADDRESS.test(original.content);
  return [
    most(isSummary) && phrase("submit.adviceSummaries"),
    most((entry) => !entry.statedAt) && phrase("submit.adviceDates"),
    most((entry) => !entry.url) && phrase("submit.adviceLinks"),
    (hasRelativeLinks || entries.some(isRelative)) && phrase("submit.adviceRelative"),
  ].filter((sentence) => sentence !== false);
}

export interface SuggestedFilter extends PostFilter {
  /** How many of the feed's posts it lets in. */
  matches: number;
}

const MAX_SUGGESTIONS = 4;

/** Filters that let in some posts and not all: for the part that was asked for, and for tags that name the planet's topic. */
export function suggestFilters({ entries }: PreparedFeed, part: Part | null, topics: string[]): SuggestedFilter[] {
  const topicWords = topics.map(spacedWordsOf);
  const joined = (name: string): string => nameKey(name).replaceAll("-", "");
  const isAskedFor = (field: string, value: string): boolean =>
    part?.field === field && joined(part.name) === joined(value);
  const isOnTopic = (tag: string): boolean =>
    /^planet/i.test(tag) || topicWords.some((words) => words.includes(spacedWordsOf(tag)));
  const found = new Map<string, SuggestedFilter>();
  for (const entry of entries) {
    const named = [
      ...entry.authors
        .filter((value) => isAskedFor("author", value))
        .map((value) => ({ field: "author" as const, value })),
      ...entry.tags
        .filter((value) => nameKey(value) && (isAskedFor("tag", value) || isOnTopic(value)))
        .map((value) => ({ field: "tag" as const, value })),
    ];
    for (const [key, filter] of new Map(named.map((each) => [`${each.field} ${nameKey(each.value)}`, each]))) {
      found.set(key, { effect: "require", ...filter, matches: (found.get(key)?.matches ?? 0) + 1 });
    }
  }
  return [...found.values()]
    .filter(({ matches }) => matches < entries.length)
    .sort(
      (a, b) => Number(isAskedFor(b.field, b.value)) - Number(isAskedFor(a.field, a.value)) || b.matches - a.matches,
    )
    .slice(0, MAX_SUGGESTIONS);
}
