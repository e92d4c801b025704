import { expect, test } from "vitest";
import { feedKey, homeOfFeed, liesUnder, typedAddresses } from "./addresses";

test.each([
  ["Blog.test", ["https://blog.test/", "http://blog.test/"]],
  ["blog.test:8080/x", ["https://blog.test:8080/x", "http://blog.test:8080/x"]],
  ["feed:http://blog.test/rss", ["http://blog.test/rss"]],
  ["HTTPS://blog.test", ["https://blog.test/"]],
])("the typed address %s", (typed, meant) => expect(typedAddresses(typed, "address")).toEqual(meant));

test.each([
  [" ", "Enter an address"],
  ["javascript:alert(1)", "not a web address"],
  ["my blog", "not a web address"],
  ["https://me:secret@blog.test", "password"],
  [`blog.test/${"x".repeat(2000)}`, "limit of 2000"],
])("a typed address is refused (%#)", (typed, why) => expect(() => typedAddresses(typed, "address")).toThrow(why));

test("a feed is the same whatever its scheme, www and last slash, but not its query", () => {
  expect(feedKey("https://www.blog.test/feed/")).toBe(feedKey("http://blog.test/feed"));
  expect(feedKey("http://blog.test/?feed=rss&cat=1")).not.toBe(feedKey("http://blog.test/?feed=rss&cat=2"));
});

test("a feed's home is the folder above its tags and file", () => {
  expect(homeOfFeed("https://host.test/ann/tag/x/feed")).toBe("https://host.test/ann/");
  expect(homeOfFeed("https://host.test/ann/index.xml")).toBe("https://host.test/ann/");
});

test("a link lies under whole names only", () => {
  const under = (key) => liesUnder(key, "https://host.test/ann/");
  expect(["host.test/ann", "host.test/ann/1", "host.test/anna/1"].map(under)).toEqual([true, true, false]);
  expect(liesUnder("host.test.other.test/1", "https://host.test/")).toBe(false);
});
