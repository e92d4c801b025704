import { expect, test } from "vitest";
import { startOfDay } from "./dates";

test.each([
  ["in UTC", [2024, 3, 1, "UTC"], "2024-03-01T00:00Z"],
  ["at an odd offset", [2024, 3, 1, "Asia/Kathmandu"], "2024-02-29T18:15Z"],
  ["past the year's end", [2024, 13, 1, "America/New_York"], "2025-01-01T05:00Z"],
  ["on the day that summer time begins", [2024, 3, 31, "Europe/Berlin"], "2024-03-30T23:00Z"],
  ["on the day after", [2024, 4, 1, "Europe/Berlin"], "2024-03-31T22:00Z"],
  ["where midnight is skipped", [2024, 9, 8, "America/Santiago"], "2024-09-08T04:00Z"],
  ["where midnight comes twice", [2024, 11, 3, "America/Havana"], "2024-11-03T04:00Z"],
])("a day starts %s", (_name, day, start) => expect(startOfDay(...day)).toEqual(new Date(start)));
