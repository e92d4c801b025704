import { Refusal } from "@/lib/base/refusal";
import { wordsOf } from "@/lib/base/text/words";

/** Each term is a phrase of one or more folded words. */
export interface SearchTerms {
  wanted: string[][];
  unwanted: string[][];
}

const MAX_LENGTH = 200;

/** Reads `word "a phrase" -not`. A name such as `pg_dump`, or a run of Chinese, is a phrase without quotes. */
export function parseQuery(text: string): SearchTerms {
  if (text.length > MAX_LENGTH) throw new Refusal(`A search can have ${MAX_LENGTH} characters. Use fewer words.`, "q");
  const terms: SearchTerms = { wanted: [], unwanted: [] };
  for (const [, minus, quoted, bare] of text.matchAll(/(-(?!-))?(?:["“„]([^"“”]*)["“”]?|([^\s"“”„]+))/g)) {
    const words = wordsOf(quoted ?? bare ?? "");
    if (words.length > 0) terms[minus ? "unwanted" : "wanted"].push(words);
  }
  if (terms.wanted.length === 0) throw new Refusal("Enter at least one word to look for.", "q");
  return terms;
}
