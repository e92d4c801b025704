import { expect, test } from "vitest";
import { translatorFor } from "@/lib/base/messages/translator";
import { entry, makeBlog, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { archiveYears, periodRiver } from "./archive";

useDatabase();

test.each([
  ["UTC", 2023, 12, "December 2023"],
  ["Asia/Tokyo", 2024, 1, "January 2024"],
])("in %s a post of New Year's Eve lies in %i/%i", async (zone, year, month, name) => {
  expect(await archiveYears(zone)).toEqual([]);
  await makeBlog("Blog", [entry("Eve", 0, { date: new Date("2023-12-31T15:00Z") })]);
  const months = Array.from({ length: 12 }, (_, index) => Number(index + 1 === month));
  expect(await archiveYears(zone)).toEqual([{ year, months }]);
  expect(periodRiver([year, month], zone, translatorFor("en")).name).toBe(name);
  const periods = [[year, month], [year], [year, 6], [year - 1], [year + 1]];
  const found = await Promise.all(
    periods.map((period) => titles(periodRiver(period, zone, translatorFor("en")).filter)),
  );
  expect(found).toEqual([["Eve"], ["Eve"], [], [], []]);
});

test.each(["2024/13", "2024/0", "24", "2024/1/1", "soon"])("%s is no period", (path) => {
  expect(periodRiver(path.split("/"), "UTC", translatorFor("en"))).toBeUndefined();
});
