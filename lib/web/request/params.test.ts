import { expect, test } from "vitest";
import { localPath } from "./params";

test("a path on this site is kept whole", () => {
  expect(localPath("/search?q=a#top")).toBe("/search?q=a#top");
});

test.each([
  null,
  "",
  "other.test",
  "https://other.test/",
  "//other.test",
  "/\\other.test",
  "/\t/other.test",
  "/.//other.test",
  "/x/..//other.test",
  "javascript:x()",
])("%j leads nowhere else", (candidate) => expect(localPath(candidate, "/timeline")).toBe("/timeline"));
