import { DAY } from "@/lib/base/text/dates";

const EARLIEST = Date.UTC(1971, 0, 1);
const LATEST = Date.UTC(2100, 0, 1);
// Where the time of ZIP files and reproducible builds begins, and where 32-bit time ends.
const EDGES = [Date.UTC(1980, 0, 1), 2 ** 31 * 1000];
// The zero dates of Go, MySQL, PHP, Windows, SQL Server and spreadsheets, and a Unix time of 0 or less.
const ZERO_DATE = /(?:^|[\s/.])(?:-?0001|0000|1601|1753|1899|9999)(?!\d)|^(?:0|-\d+)$|^0?1-01-01|jan 1 00:00/i;

/** Whether an engine wrote this for "no date". `date` is what the text was read as, if anything. */
export function isStandIn(written: string, date: Date | null): boolean {
  if (!date) return ZERO_DATE.test(written.trim());
  const time = date.getTime();
  return time < EARLIEST || time >= LATEST || EDGES.some((edge) => Math.abs(time - edge) < DAY);
}
