import { expect, test } from "vitest";
import { inEnglish } from "@/lib/base/messages/translator";
import { healthOf } from "@/lib/blogs/health";
import { changeState } from "@/lib/membership/blog-states";
import { entry, feedXml, makeBlog, makeCategory } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { changeCategoryOfBlogs } from "./blog-editing";
import { healthGroupField, loadHealth } from "./blog-health";
import { forEachTicked } from "./bulk";

useDatabase();

const health = (actor, group, text = "") => loadHealth(actor, { group: healthGroupField.parse(group), text, page: 1 });

test("blogs are grouped by what real fetches found", async () => {
  const moderator = await makeUser("moderator");
  await makeBlog("Silent", [entry("Old", 400)]);
  await (await makeBlog("Failing")).answer({ status: 500 });
  await (await makeBlog("Gone")).answer({ status: 410 });
  const moved = await makeBlog("Moved");
  const location = moved.site.serve("/new", feedXml([entry("A", 1), entry("B", 2), entry("C", 40)]));
  await moved.answer({ status: 301, headers: { location } });

  for (const [group, label] of Object.entries({
    silent: "Silent",
    failing: "Failing",
    gone: "Gone",
    moved: "Healthy",
  })) {
    const { rows } = await health(moderator, group);
    expect(rows.map(({ blog }) => [blog.slug, inEnglish(healthOf(blog).label)])).toEqual([[group, label]]);
  }
  expect(await health(moderator, "constructor", " MOV")).toMatchObject({
    counts: { all: 4, gone: 1 },
    rows: [{ activity: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2] }],
  });
  await expect(health(await makeUser(), "all")).rejects.toThrow("Only a moderator");
});

test("in bulk, one refused blog does not stop the others", async () => {
  const [moderator, blog] = [await makeUser("moderator"), await makeBlog("Blog")];
  const retire = (id) => changeState(moderator, id, "retire", "Dead");
  await expect(forEachTicked([99, blog.id], retire)).rejects.toThrow("1 of 2 done");
  expect((await blog.row()).state).toBe("retired");
});

test("blogs are found by address, and given a category or relieved of it in bulk", async () => {
  const [moderator, first, second] = [await makeUser("moderator"), await makeBlog("First"), await makeBlog("Second")];
  const [{ id: category }] = [await makeCategory("Sky", [first]), await makeCategory("Other", [first])];
  const names = async (text?) => (await health(moderator, "all", text)).rows.map(({ categoryNames }) => categoryNames);
  await changeCategoryOfBlogs(moderator, { ticked: [first.id, second.id], category, change: "give" });
  expect(await names()).toEqual([["Other", "Sky"], ["Sky"]]);
  await changeCategoryOfBlogs(moderator, { ticked: [first.id], category, change: "take" });
  expect(await names(first.feedUrl)).toEqual([["Other"]]);
});
