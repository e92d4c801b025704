import { expect, test } from "vitest";
import { freeSlug } from "./slug";

test("every name gets an address of its own", () => {
  const taken = new Set();
  const slugs = ["Zoë’s Blog", "zoes blog", "../C++", "日記", "🎉"].map((name) => freeSlug(name, taken));
  expect(slugs).toEqual(["zoes-blog", "zoes-blog-2", "c", "日記", "unnamed"]);
});
