import { expect, test } from "vitest";
import { linkKey, withoutTracking } from "./links";

test.each([
  ["https://example.org/?utm_source=a&p=a%20b+c&fbclid=1#part", "https://example.org/?p=a%20b+c#part"],
  ["https://example.org/a?source=rss----12#xtor=RSS-1", "https://example.org/a"],
  ["https://example.org/a?ref=main&source=book", "https://example.org/a?ref=main&source=book"],
])("%s without tracking", (url, expected) => expect(withoutTracking(url)).toBe(expected));

test.each(["http://www.Example.org/blog/post/", "https://example.org/blog/p%6fst?utm_medium=x#more-12"])(
  "%s has the plain key",
  (url) => expect(linkKey(url)).toBe("example.org/blog/post"),
);

test("what tells posts apart stays in the key", () => {
  const endings = ["/a", "/A", "/a?p=1", "/a?p=2", "/a#monday", ":8080/a"];
  expect(new Set(endings.map((ending) => linkKey(`https://example.org${ending}`))).size).toBe(endings.length);
});
