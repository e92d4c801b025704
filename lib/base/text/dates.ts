const STYLES = {
  day: { weekday: "long", day: "numeric", month: "long", year: "numeric" },
  date: { day: "numeric", month: "short", year: "numeric" },
  moment: { day: "numeric", month: "short", year: "numeric", hour: "2-digit", minute: "2-digit" },
  time: { hour: "2-digit", minute: "2-digit" },
  month: { month: "long", year: "numeric" },
  monthAlone: { month: "short" },
  year: { year: "numeric" },
  offset: { timeZoneName: "longOffset" },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

export type DateStyle = keyof typeof STYLES;

// Making a formatter costs far more than using one.
const formatters = new Map<string, Intl.DateTimeFormat>();

export function formatDate(date: Date, style: DateStyle, timeZone: string, locale = "en-GB"): string {
  const key = `${style} ${timeZone} ${locale}`;
  const formatter = formatters.get(key) ?? new Intl.DateTimeFormat(locale, { ...STYLES[style], timeZone });
  formatters.set(key, formatter);
  return formatter.format(date);
}

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const UNITS = [
  ["year", 365 * DAY],
  ["month", 30 * DAY],
  ["day", DAY],
  ["hour", HOUR],
  ["minute", MINUTE],
] as const;

/** How far off a date is, in the largest unit that fits. Null within a minute. */
export function roundedDistance(date: Date): [amount: number, unit: Intl.RelativeTimeFormatUnit] | null {
  const distance = date.getTime() - Date.now();
  const unit = UNITS.find(([, length]) => Math.abs(distance) >= length);
  return unit ? [Math.round(distance / unit[1]), unit[0]] : null;
}

export function timeZones(): string[] {
  return [...new Set(["UTC", ...Intl.supportedValuesOf("timeZone")])];
}

/** When a day begins in a time zone. A month or day past its range rolls over, as in `Date.UTC`. */
export function startOfDay(year: number, month: number, day: number, timeZone: string): Date {
  const offsetAt = (time: number): number => {
    const [, sign, hours, minutes] = formatDate(new Date(time), "offset", timeZone).match(/([+−-])(\d+):(\d+)/) ?? [];
    return sign ? (sign === "+" ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * MINUTE) : 0;
  };
  const midnight = Date.UTC(year, month - 1, day);
  // Where clocks change at midnight, it comes twice or not at all.
  const guesses = [midnight - DAY, midnight + DAY].map((time) => midnight - offsetAt(time));
  return new Date(Math.min(...guesses.filter((time) => time + offsetAt(time) >= midnight)));
}

export function timeZoneOptions(): { value: string; label: string }[] {
  return timeZones().map((zone) => ({ value: zone, label: zone.replaceAll("_", " ") }));
}
