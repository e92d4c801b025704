import { expect, test } from "vitest";
import { entry, makeBlog, makeCategory } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { sitemapAddresses } from "./sitemap";

useDatabase();

test("the sitemap names members, categories and months that have posts", async () => {
  await makeCategory("People", [await makeBlog("Blog", [entry("Post", 0, { date: new Date("2024-03-05") })])]);
  await makeBlog("Suspended", null, { state: "suspended" });
  const paths = (await sitemapAddresses()).map((address) => new URL(address).pathname);
  expect(paths.filter((path) => path.lastIndexOf("/") > 0)).toEqual([
    "/categories/people",
    "/archive/2024/03",
    "/blogs/blog",
  ]);
});
