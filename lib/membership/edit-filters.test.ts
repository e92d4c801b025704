import { expect, test } from "vitest";
import { parseInput } from "@/lib/base/fields";
import { entry, makeBlog, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { worded } from "@/test/wording";
import { changeFilter, filterSchema, previewFilter } from "./edit-filters";

useDatabase();

const entries = [
  entry("Café", 1, { tags: ["Node.js"], author: "Zoë" }),
  entry("Cafeteria", 2, { tags: ["Food"], body: "Costs (a+)+ too much" }),
  entry("Cats", 3),
];
const rule = (text) => {
  const [effect, field, ...value] = text.split(" ");
  return parseInput(filterSchema, { effect, field, value: value.join(" ") });
};

async function owned() {
  const owner = await makeUser();
  return { owner, blog: await makeBlog("Blog", entries, { ownerId: owner.id }) };
}

test.each([
  [["exclude word CAFE"], ["Cafeteria", "Cats"]],
  [["exclude word (a+)+"], ["Café", "Cats"]],
  [["require tag node js"], ["Café"]],
  [["exclude author zoe"], ["Cafeteria", "Cats"]],
  [
    ["require tag food", "require word cats"],
    ["Cafeteria", "Cats"],
  ],
  [["require word about", "exclude word cats"], ["Café"]],
])("%j judges stored posts, and removing it brings them back", async (rules, shown) => {
  const { owner, blog } = await owned();
  for (const text of rules) await changeFilter(owner, blog.id, "add", rule(text), "");
  expect(await titles()).toEqual(shown);
  for (const text of rules) await changeFilter(owner, blog.id, "remove", rule(text), "");
  expect(await titles()).toHaveLength(3);
});

test("a post comes in when an edit adds the required tag", async () => {
  const blog = await makeBlog("Blog", entries, { filters: [rule("require tag pets")] });
  await blog.publish([{ ...entries[2], tags: ["Pets"] }]);
  expect(await titles()).toEqual(["Cats"]);
});

test("a preview changes nothing", async () => {
  const { owner, blog } = await owned();
  const { posts } = await previewFilter(owner, blog.id, rule("exclude tag food"));
  expect(posts.map(({ filteredBy }) => worded(filteredBy))).toEqual([null, "Leave out posts tagged “food”", null]);
  expect(await titles()).toHaveLength(3);
});

test("a filter needs the owner and a word, or a moderator and a reason", async () => {
  const { owner, blog } = await owned();
  const add = async (actor, text) => changeFilter(actor, blog.id, "add", rule(text), "");
  await expect(add(await makeUser(), "exclude word x")).rejects.toThrow("owner or a moderator");
  await expect(add(owner, "exclude word .*")).rejects.toThrow("letter or digit");
  await expect(add(await makeUser("moderator"), "exclude word x")).rejects.toMatchObject({ field: "reason" });
});
