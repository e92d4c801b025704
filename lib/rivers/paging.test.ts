import { expect, test } from "vitest";
import { entry, makeBlog } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { inRiver } from "./paging";
import { loadPage } from "./shown-posts";

useDatabase();

// One date, so that only the cursor's id tells them apart.
const entries = [..."ABCDEFG"].map((title) => entry(title, 2));

async function page(cursor = {}) {
  const { posts, ...links } = await loadPage(inRiver(undefined), { size: 3, ...cursor }, { bodies: false });
  return { ...links, letters: posts.map(({ title }) => title).join("") };
}

test("older and newer links walk the river, and a new post shifts no later page", async () => {
  const blog = await makeBlog("Blog", entries);
  const first = await page();
  await blog.publish([entry("Z"), ...entries]);
  const second = await page({ before: first.older });
  const third = await page({ before: second.older });
  expect([first, second, third]).toMatchObject([
    { letters: "ABC", newer: null },
    { letters: "DEF" },
    { letters: "G", older: null },
  ]);
  expect(await page({ after: third.newer })).toEqual(second);
  const again = await page({ after: second.newer });
  expect([again, await page({ after: again.newer })]).toMatchObject([
    { letters: "ABC" },
    { letters: "ZAB", newer: null },
  ]);
});

test("a cursor that makes no sense gives the first page, and one past the end leads back", async () => {
  await makeBlog("Blog", entries);
  for (const before of ["", "1'--", "9".repeat(40), "-1-1"]) expect(await page({ before })).toEqual(await page());
  const beyond = await page({ before: "1-1" });
  expect([beyond, await page({ after: beyond.newer })]).toMatchObject([{ letters: "" }, { letters: "EFG" }]);
});
