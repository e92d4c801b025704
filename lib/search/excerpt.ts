import { WORD, wordsOf } from "@/lib/base/text/words";
import { formsIn, type KnownTerm } from "./word-forms";

/** Plain text in runs, each of which is a match or not. */
export type Excerpt = { text: string; match: boolean; start: number }[];

const LEAD = 70;
const LENGTH = 260;

/** A test for each word of a phrase. */
type Phrase = ((word: string) => boolean)[];

function phraseOf(term: KnownTerm, language: string | null): Phrase {
  const { leading, last, by } = term;
  const forms = new Set([last, ...formsIn(term, language).map(({ word }) => word)]);
  return [
    ...leading.map((exact) => (word: string) => word === exact),
    (word) => (by === "prefix" ? word.startsWith(last) : forms.has(word)),
  ];
}

function matchRanges(text: string, phrases: Phrase[]): [number, number][] {
  const words: { word: string; start: number; end: number }[] = [];
  const ranges: [number, number][] = [];
  for (const { 0: raw, index } of text.matchAll(WORD)) {
    if (ranges[0] && index > ranges[0][0] + LENGTH) break;
    for (const word of wordsOf(raw)) words.push({ word, start: index, end: index + raw.length });
    for (const phrase of phrases) {
      const tail = words.slice(-phrase.length);
      if (tail[0] && phrase.every((fits, position) => fits(tail[position]?.word ?? "")))
        ranges.push([tail[0].start, index + raw.length]);
    }
  }
  return ranges.sort(([a], [b]) => a - b);
}

/** The text around the first match, or its opening when only the title or a tag matched. */
export function excerptOf(text: string, terms: KnownTerm[], language: string | null): Excerpt {
  const phrases = terms.filter(({ wanted }) => wanted).map((term) => phraseOf(term, language));
  const ranges = matchRanges(text, phrases);
  const first = ranges[0]?.[0] ?? 0;
  const space = text.indexOf(" ", first - LEAD);
  let position = first <= LEAD ? 0 : space >= 0 && space < first ? space + 1 : first - LEAD;
  const cut = text.lastIndexOf(" ", position + LENGTH);
  const end = text.length > position + LENGTH && cut > first + LEAD ? cut : Math.min(text.length, position + LENGTH);
  const runs: Excerpt = position > 0 ? [{ text: "…", match: false, start: -1 }] : [];
  const take = (until: number, match: boolean): void => {
    if (until > position) runs.push({ text: text.slice(position, until).toWellFormed(), match, start: position });
    position = Math.max(position, until);
  };
  for (const [from, to] of ranges.filter(([from]) => from < end)) {
    take(from, false);
    take(to, true);
  }
  take(end, false);
  return position < text.length ? [...runs, { text: "…", match: false, start: position }] : runs;
}
