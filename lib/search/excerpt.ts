import { WORD, wordsOf } from "@/lib/base/text/words";

/** Plain text in runs, each of which is a match or not. */
export type Excerpt = { text: string; match: boolean; start: number }[];

const LEAD = 70;
const LENGTH = 260;

function matchRanges(text: string, phrases: string[][]): [number, number][] {
  const words: { word: string; start: number; end: number }[] = [];
  const ranges: [number, number][] = [];
  for (const { 0: raw, index } of text.matchAll(WORD)) {
    if (ranges[0] && index > ranges[0][0] + LENGTH) break;
    for (const word of wordsOf(raw)) words.push({ word, start: index, end: index + raw.length });
    for (const phrase of phrases) {
      const tail = words.slice(-phrase.length);
      if (tail[0] && phrase.every((word, position) => tail[position]?.word === word))
        ranges.push([tail[0].start, index + raw.length]);
    }
  }
  return ranges.sort(([a], [b]) => a - b);
}

/** The text around the first match, or its opening when only the title or a tag matched. */
export function excerptOf(text: string, phrases: string[][]): Excerpt {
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
