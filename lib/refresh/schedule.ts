import type { Blog } from "@/db/schema";
import { DAY, HOUR, MINUTE } from "@/lib/base/text/dates";

const SHORTEST_INTERVAL = 15 * MINUTE;
const LONGEST_INTERVAL = 6 * HOUR;
export const LONGEST_PAUSE = DAY;
// A blog that posts weekly is checked hourly.
const CHECKS_PER_POST = 168;

type Pace = Pick<Blog, "lastPostAt" | "postingGapMinutes">;

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

/** Up to a tenth later, so that blogs imported together drift apart. */
function afterJitter(now: Date, wait: number): Date {
  return new Date(now.getTime() + wait * (1 + Math.random() / 10));
}

export function paceOf(places: Date[]): Pace {
  const latest = places.toSorted((a, b) => b.getTime() - a.getTime()).slice(0, 10);
  const [newest, oldest] = [latest[0], latest.at(-1)];
  if (!newest || !oldest || newest === oldest) return { lastPostAt: newest ?? null, postingGapMinutes: null };
  const gap = (newest.getTime() - oldest.getTime()) / (latest.length - 1);
  return { lastPostAt: newest, postingGapMinutes: Math.round(gap / MINUTE) };
}

export function nextCheck(
  blog: Pace & Pick<Blog, "intervalMinutes">,
  cacheControl: string | undefined,
  now: Date,
): Date {
  if (blog.intervalMinutes) return afterJitter(now, blog.intervalMinutes * MINUTE);
  const usualGap = blog.postingGapMinutes === null ? 7 * DAY : blog.postingGapMinutes * MINUTE;
  const silence = now.getTime() - (blog.lastPostAt ?? now).getTime();
  const freshFor = Number(cacheControl?.match(/\bmax-age="?(\d+)/i)?.[1] ?? 0) * 1000;
  const wanted = Math.max(Math.max(usualGap, silence / 2) / CHECKS_PER_POST, freshFor);
  return afterJitter(now, clamp(wanted, SHORTEST_INTERVAL, LONGEST_INTERVAL));
}

/** Doubles with each failure in a row, but never gives up. */
export function nextCheckAfterFailure(failures: number, now: Date): Date {
  return afterJitter(now, Math.min(SHORTEST_INTERVAL * 2 ** (failures - 1), LONGEST_PAUSE));
}

/** Reads a `Retry-After` header, which holds seconds or a date. */
export function retryMoment(header: string | undefined, now: Date): Date | null {
  if (!header) return null;
  const wait = /^\d+$/.test(header.trim()) ? Number(header) * 1000 : Date.parse(header) - now.getTime();
  return wait > 0 ? new Date(now.getTime() + Math.min(wait, LONGEST_PAUSE)) : null;
}
