import { expect, test } from "vitest";
import { parseDate } from "./dates";

const read = (written, language = null) => parseDate(written, language, new Set())?.toISOString() ?? null;

test.each([
  "Tue, 05 Mar 2024 14:30:00 GMT",
  "Tue, 5 Mar 24 09:30 EST",
  "Tuesday, 5 March 2024 20:00:00 +05:30",
  "05 Mar 2024 20:00:00 +530",
  "Tue, 05 Mar 2024 21:30:00 GMT+7",
  "Tue, 05 Mar 2024 06:30:00 -0800 (PST)",
  "Tue, 05 Mar 2024 06:30:00 Pacific Standard Time",
  "Tue, 05 Mar 2024 15:30:00 Europe/Paris",
  "Tue, 05 Mar 2024 14:30:00 Etc/GMT",
  "Tuesday, 05-Mar-24 14:30:00 UT",
  "Tue Mar 05 2024 15:30:00 GMT+0100 (Central European Standard Time)",
  "Tue Mar  5 06:30:00 PST 2024",
  "Tue Mar 05 14:30:00 +0000 2024",
  "Tue Mar 5 14:30:00 2024",
  "March 5th, 2024 at 2:30 p.m.",
  "2:30pm, March 5, 2024",
  "Tue, 03/05/2024 - 14:30",
  "2024-03-05T14:30:00Z",
  "2024-03-05t11:30-03",
  "2024-03-05T15:30:00.000+0100",
  "2024-03-05T15:30:00+01:00Z",
  "2024-03-05 14:30:00 +0000 UTC",
  "2024-03-05 14:30:00.0",
  "2024/3/5 14:30",
  "20240305T143000Z",
  "20240305143000",
  "05.03.2024 15:30 MEZ",
  "1709649000",
  "1709649000000",
  "mar., 05 mars 2024 15h30 CET",
  "Di, 05 Mrz 2024 15:30:00 +0100",
  "5. März 2024, 14:30 Uhr",
  "martes, 5 de marzo de 2024 14:30",
  "Вт, 05 марта 2024 17:30:00 MSK",
  "Τρί, 05 Μαρ 2024 16:30:00 EET",
  "2024-március-05T15:30+01:00",
  "อ., 05 มี.ค. 2024 14:30:00 +0000",
  "2024年3月5日 23時30分 JST",
  "2024년 03월 05일 오후 11:30:00",
])("reads %s", (written) => {
  expect(read(written)).toBe("2024-03-05T14:30:00.000Z");
});

test.each(["2024-03-01", "2024-03", "2024-061", "20240301", "March 2024", "1 Mar 2024 GMT", "Fri, 01 Mar 2024 +0000"])(
  "%s starts at midnight UTC",
  (written) => expect(read(written)).toBe("2024-03-01T00:00:00.000Z"),
);

test("a weekday that looks like a month is not taken for one", () => {
  expect(read("mar, 09 gen 2024 10:00:00 GMT")).toBe("2024-01-09T10:00:00.000Z");
});

test("the feed's language settles whether day or month is first, and the doubt is reported", () => {
  const repairs = new Set<string>();
  expect(parseDate("01/02/2024", "en-gb", repairs)?.getUTCMonth()).toBe(1);
  expect(repairs).toContain("feeds.repairDayFirst");
  expect(read("01/02/2024", "en-us")).toBe("2024-01-02T00:00:00.000Z");
  expect(read("13/02/2024", "en-us")).toBe("2024-02-13T00:00:00.000Z");
});

test.each(["", "yesterday", "2024-02-30", "2024-13-01", "2024-03-05T27:00:00Z", "Mon, 01 Jan 0001 00:00:00 +0000"])(
  "“%s” is no date",
  (written) => expect(read(written)).toBeNull(),
);
