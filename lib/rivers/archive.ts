import { max, min, type SQL, sql } from "drizzle-orm";
import { db, only } from "@/db/client";
import { textArray } from "@/db/params";
import { listings } from "@/db/schema";
import type { Translator } from "@/lib/base/messages/translator";
import { startOfDay } from "@/lib/base/text/dates";
import { placedBetween } from "./conditions";
import { IS_SHOWN } from "./paging";

export interface ArchiveYear {
  year: number;
  /** The number of posts in each month, January first. */
  months: number[];
}

/** Newest first. The months' bounds are worked out here because a PostgreSQL may not know the zone's name. */
export async function archiveYears(timeZone: string): Promise<ArchiveYear[]> {
  const span = only(
    await db()
      .select({ first: min(listings.placedAt), last: max(listings.placedAt) })
      .from(listings)
      .where(IS_SHOWN),
  );
  if (!span.first || !span.last) return [];
  const firstYear = span.first.getUTCFullYear() - 1;
  const years = Array.from({ length: span.last.getUTCFullYear() + 2 - firstYear }, (_, index) => firstYear + index);
  const starts = Array.from({ length: years.length * 12 }, (_, index) =>
    startOfDay(firstYear, index + 1, 1, timeZone).toISOString(),
  );
  // The subquery makes PostgreSQL read the dates once, not once for each post.
  const rows = await db().execute<{ month: number; posts: number }>(sql`
    select width_bucket(placed_at, (select ${textArray(starts)}::timestamptz(3)[])) - 1 as month, count(*)::int as posts
    from listings where shown group by 1`);
  const counts = new Map(rows.map(({ month, posts }) => [month, posts]));
  return years
    .map((year, index) => ({
      year,
      months: Array.from({ length: 12 }, (_, month) => counts.get(index * 12 + month) ?? 0),
    }))
    .filter(({ months }) => months.some(Boolean))
    .reverse();
}

/** The river of a year, or of one of its months. Undefined when the address names neither. */
export function periodRiver(
  period: string[],
  timeZone: string,
  t: Translator,
): { name: string; filter: SQL | undefined } | undefined {
  const [, year, month] = period.join("/").match(/^(19\d\d|2\d{3})(?:\/(0?[1-9]|1[0-2]))?$/) ?? [];
  if (!year) return undefined;
  const start = startOfDay(Number(year), Number(month ?? 1), 1, timeZone);
  return {
    name: t.date(start, month ? "month" : "year", timeZone),
    filter: placedBetween(start, startOfDay(Number(year), Number(month ?? 12) + 1, 1, timeZone)),
  };
}
