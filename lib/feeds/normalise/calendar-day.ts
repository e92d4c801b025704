import { englishMonth, monthNamed } from "./month-names";

type Day = [year: number, month: number, day: number];

/** Midnight UTC of the day that lower-case text names. `dayFirst` settles 01/02/2024. */
export function parseDay(text: string, dayFirst: () => boolean): number | null {
  const ordinal = /^(\d{4})-?(\d{3})$/.exec(text);
  if (ordinal) return Number(ordinal[2]) <= 366 ? Date.UTC(Number(ordinal[1]), 0, Number(ordinal[2])) : null;
  const [year, month, day] = compactDay(text) ?? namedDay(text) ?? numberedDay(text, dayFirst) ?? [0, 0, 0];
  const start = Date.UTC(year, month - 1, day);
  // Generators write the year 1 for "no date".
  const exists = year >= 1000 && year < 9999 && new Date(start).getUTCMonth() === month - 1 && day <= 31;
  return exists ? start : null;
}

function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

function compactDay(text: string): Day | null {
  const [, year, month, day] = /^(\d{4}|\d\d)(\d\d)(\d\d)$/.exec(text) ?? [];
  return year ? [fullYear(year), Number(month), Number(day)] : null;
}

function namedDay(text: string): Day | null {
  const [first, second, third] = text.match(/\d+/g) ?? [];
  if (!first || third) return null;
  // A weekday comes before the month, and may look like one: "mar" is Tuesday in French.
  const words = (text.match(/\p{L}[\p{L}\p{M}.]+/gu) ?? []).reverse();
  const month = (words[0] && englishMonth(words[0])) || words.map(monthNamed).find(Boolean);
  if (!month) return null;
  if (!second) return first.length === 4 ? [Number(first), month, 1] : null;
  return first.length === 4 ? [Number(first), month, Number(second)] : [fullYear(second), month, Number(first)];
}

function numberedDay(text: string, dayFirst: () => boolean): Day | null {
  const [first, second, third] = text.match(/\d+/g) ?? [];
  if (!first) return null;
  if (!third) return /^\d{4}(?:\D{1,2}\d\d?\D?)?$/.test(text) ? [Number(first), Number(second ?? 1), 1] : null;
  if (first.length === 4 || /^\d\d-\d\d-\d\d$/.test(text)) return [fullYear(first), Number(second), Number(third)];
  const [a, b] = [Number(first), Number(second)];
  const startsWithDay = a > 12 || (b <= 12 && (a === b || /\d\. ?\d/.test(text) || dayFirst()));
  return startsWithDay ? [fullYear(third), b, a] : [fullYear(third), a, b];
}
