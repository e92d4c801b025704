import { DAY, MINUTE } from "@/lib/base/text/dates";

interface Dated {
  statedAt: Date | null;
}

/** Gives each new entry, in feed order, its place in the river for good. */
export function place<Entry extends Dated>(entries: Entry[], now: Date, firstFetch: boolean): [Entry, Date][] {
  let previous: Date | undefined;
  return entries.map((entry, index) => {
    // A millisecond apart keeps the feed's order among entries that arrive together.
    const thisMoment = new Date(now.getTime() - index);
    const spreadBack = firstFetch && previous ? new Date(previous.getTime() - DAY) : thisMoment;
    previous = entry.statedAt ? (entry.statedAt > now ? thisMoment : entry.statedAt) : spreadBack;
    return [entry, previous];
  });
}

const CLOCK_SKEW = 10 * MINUTE;

interface FloodRule {
  threshold: number;
  lastSuccessAt: Date;
  now: Date;
}

/** Of more unknown entries than the threshold, those that lack a recent date of their own. */
export function floodOf<Entry extends Dated>(unknown: Entry[], { threshold, lastSuccessAt, now }: FloodRule): Entry[] {
  if (unknown.length <= threshold) return [];
  const uses = new Map<number | undefined, number>();
  for (const { statedAt } of unknown) uses.set(statedAt?.getTime(), (uses.get(statedAt?.getTime()) ?? 0) + 1);
  return unknown.filter(({ statedAt }) => {
    const time = statedAt?.getTime();
    if (time === undefined || uses.get(time) !== 1) return true;
    return time < lastSuccessAt.getTime() - 7 * DAY || time > now.getTime() + CLOCK_SKEW;
  });
}
