import { DAY, MINUTE } from "@/lib/base/text/dates";

interface Dated {
  statedAt: Date | null;
  standInDate: boolean;
}

interface Moment {
  now: Date;
  firstFetch: boolean;
  /** The place of the blog's oldest stored post, if any of them has a date. */
  oldestPlace: Date | null;
}

function placeByDate<Entry extends Dated>(entries: Entry[], { now, firstFetch }: Moment): [Entry, Date][] {
  let previous: Date | undefined;
  return entries.map((entry, index) => {
    // A millisecond apart keeps the feed's order among entries that arrive together.
    const thisMoment = new Date(now.getTime() - index);
    const spreadBack = firstFetch && previous ? new Date(previous.getTime() - DAY) : thisMoment;
    previous = entry.statedAt ? (entry.statedAt > now ? thisMoment : entry.statedAt) : spreadBack;
    return [entry, previous];
  });
}

/** Gives each new entry its place in the river for good. Those with a stand-in for a date go below the blog's real posts. */
export function place<Entry extends Dated>(entries: Entry[], moment: Moment): [Entry, Date][] {
  const real = placeByDate(
    entries.filter((entry) => !entry.standInDate),
    moment,
  );
  const oldest = Math.min(...[...real.map(([, date]) => date), moment.oldestPlace ?? []].flat().map(Number));
  // A blog that has nothing but stand-ins is simply undated.
  if (!Number.isFinite(oldest)) return placeByDate(entries, moment);
  const standIns = entries.filter((entry) => entry.standInDate);
  return [...real, ...standIns.map((entry, index): [Entry, Date] => [entry, new Date(oldest - 1 - index)])];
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
    return time < Math.min(lastSuccessAt.getTime(), now.getTime()) - 7 * DAY || time > now.getTime() + CLOCK_SKEW;
  });
}

/** Too old to be unread when its blog joins, or to be announced. */
export function isOld(placedAt: Date, now: Date): boolean {
  return now.getTime() - placedAt.getTime() > 7 * DAY;
}
