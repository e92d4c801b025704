import { expect, test } from "vitest";
import { DAY, MINUTE } from "@/lib/base/text/dates";
import { nextCheck, nextCheckAfterFailure, paceOf, retryMoment } from "./schedule";

const now = new Date("2025-06-01T00:00:00Z");
const minutesTo = (date) => date && (date.getTime() - now.getTime()) / MINUTE;
const jittered = (minutes) => (wait) => wait >= minutes && wait <= minutes * 1.1;
const posted = (...ages) => ({
  ...paceOf(ages.map((age) => new Date(now.getTime() - age * DAY))),
  intervalMinutes: null,
});

test.each([
  ["a busy blog", posted(0, 0.1, 0.2), undefined, 15],
  ["a weekly blog", posted(0, 7, 14), undefined, 60],
  ["a blog that fell silent", posted(900, 901), undefined, 360],
  ["a feed that stays fresh for two hours", posted(0, 0.1), "public, max-age=7200", 120],
  ["a feed that claims to stay fresh for a year", posted(0, 0.1), "max-age=31536000", 360],
  ["a feed that may not be cached", posted(0, 7), "no-cache, max-age=0", 60],
  ["a blog with a moderator's interval", { ...posted(900), intervalMinutes: 5 }, "max-age=7200", 5],
])("the interval for %s", (_name, blog, cacheControl, minutes) => {
  expect(minutesTo(nextCheck(blog, cacheControl, now))).toSatisfy(jittered(minutes));
});

test("blogs that are checked together drift apart", () => {
  const moments = Array.from({ length: 10 }, () => nextCheck(posted(0), undefined, now).getTime());
  expect(new Set(moments).size).toBeGreaterThan(1);
});

test.each([
  [1, 15],
  [3, 60],
  [5000, 1440],
])("after %i failures the wait is %i minutes", (failures, minutes) => {
  expect(minutesTo(nextCheckAfterFailure(failures, now))).toSatisfy(jittered(minutes));
});

test.each([
  ["7200", 120],
  ["Sun, 01 Jun 2025 00:30:00 GMT", 30],
  ["99999999999", 1440],
  ["Sat, 31 May 2025 00:00:00 GMT", null],
  ["soon", null],
])("Retry-After: %s", (header, minutes) => {
  expect(minutesTo(retryMoment(header, now))).toBe(minutes);
});
