import type { Repairs } from "../types";
import { parseDay } from "./calendar-day";
import { zoneOffset } from "./time-zones";

const TIME =
  /(?<![\d+:])(\d\d?)(?::|h|[時时시] ?)(\d\d?)(?:(?::|[分분] ?)(\d\d?)(?:[.,](\d+))?)?[分분秒초]?(?: ?([ap])\.?m\b\.?)?|(?<!\d)(\d\d?) ?([ap])\.?m\b\.?/;
const COMPACT = /^(\d{8}|\d{4}-\d\d-\d\d(?=t))t?(\d\d)(?:(\d\d)(\d\d)?)?(?![\d:])/;

/**
 * The instant that a date means, however it is spelled; null when it means none. One without a zone is read as UTC.
 * `language` settles whether the day or the month comes first, where nothing else does.
 */
export function parseDate(written: string, language: string | null, repairs: Repairs): Date | null {
  const unixTime = /^\s*(1\d{9})(?:\d{3}|\.\d+)?\s*$/.exec(written)?.[1];
  if (unixTime) return new Date(Number(unixTime) * 1000);

  const text = tidy(written);
  const { day, zone, milliseconds } = splitAtTime(text);
  const start = parseDay(day, () => {
    const dayFirst = language !== null && !/^en(?:-us)?$/.test(language);
    repairs.add(dayFirst ? "feeds.repairDayFirst" : "feeds.repairMonthFirst");
    return dayFirst;
  });
  if (start === null || milliseconds === null) return null;
  // Korea has one zone, and its blog hosts leave it out.
  const offset = zoneOffset(zone, start + milliseconds) ?? (/년|오[전후]/.test(text) ? 540 : null);
  if (offset === null) repairs.add("feeds.repairNoTimeZone");
  return new Date(start + milliseconds - (offset ?? 0) * 60_000);
}

function tidy(written: string): string {
  return written
    .trim()
    .slice(0, 200)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/(\d)(?:st|nd|rd|th|er)\b/g, "$1")
    .replace(/(\d)t(\d\d)[.-](\d\d)[.-](\d\d)/, "$1t$2:$3:$4")
    .replace(COMPACT, (_, day, hour, minute = "00", second = "00") => `${day} ${hour}:${minute}:${second}`);
}

/** The words for the day, the words for the zone, and the time of day; null if no clock shows it. */
function splitAtTime(text: string): { day: string; zone: string; milliseconds: number | null } {
  const [, isoDay, isoZone] = /^(\d{4}-\d\d-\d\d)(z|[+-]\d\d:\d\d)$/.exec(text) ?? [];
  if (isoDay && isoZone) return { day: isoDay, zone: isoZone, milliseconds: 0 };
  const time = TIME.exec(text);
  if (!time) {
    const [day = "", zone = ""] = text.split(/ (?=(?:gmt|utc)?[+-]\d{4}$|(?:gmt|utc?|[ecmp][sd]t)$)/);
    return { day, zone, milliseconds: 0 };
  }

  const before = text.slice(0, time.index).replace(/(?<=\d)t$/, "");
  const after = text.slice(time.index + time[0].length);
  // C's asctime puts the year after the time and zone; some sites put the whole day there.
  const lateDay = /\d/.test(before)
    ? /(?<=\s)\d{4}$|(?<=^ )\d{4}(?= )/.exec(/\d{4}/.test(before) ? "" : after)?.[0]
    : after;
  const half =
    time[5] ?? time[7] ?? (/오후|下午|午後/.test(text) ? "p" : /오전|上午|午前/.test(text) ? "a" : undefined);
  const stated = Number(time[1] ?? time[6]);
  const hour = half && stated <= 12 ? (stated % 12) + (half === "p" ? 12 : 0) : stated;
  const [minute, second] = [Number(time[2] ?? 0), Number(`${time[3] ?? 0}.${time[4] ?? 0}`)];
  return {
    day: `${before} ${lateDay ?? ""}`.trim(),
    zone: lateDay === after ? after.replace(/[\d/.-]{8,}/, "") : after,
    milliseconds:
      hour <= 24 && minute < 60 && second < 61 ? Math.round(((hour * 60 + minute) * 60 + second) * 1000) : null,
  };
}
