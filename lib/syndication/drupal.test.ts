import { expect, test } from "vitest";
import { db } from "@/db/client";
import { categories } from "@/db/schema";
import { makeBlog } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { pathForDrupal } from "./drupal";

useDatabase();

test.each([
  [[], "/"],
  [["rss"], "/rss.xml"],
  [["opml"], "/opml.xml"],
  [["sources"], "/blogs"],
  [["categories"], "/categories"],
  [["sources", "7"], "/blogs/blog"],
  [["categories", "7"], "/categories/people"],
  [["rss", "7"], "/categories/people/rss.xml"],
  [["opml", "7"], "/categories/people/opml.xml"],
  [["sources", "8"], undefined],
  [["sources", "99999999999"], undefined],
  [["constructor"], undefined],
])("/aggregator and %j lead to %s", async (segments, path) => {
  await makeBlog("Blog", null, { oldNumber: 7 });
  await db().insert(categories).values({ name: "People", slug: "people", oldNumber: 7 });
  expect(await pathForDrupal(segments)).toBe(path);
});
