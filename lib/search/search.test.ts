import { expect, test } from "vitest";
import { db } from "@/db/client";
import { postSearch } from "@/db/schema";
import { parseInput } from "@/lib/base/fields";
import { hidePost } from "@/lib/membership/post-decisions";
import { followPicked } from "@/lib/readers/edit-follows";
import { readOrSavePost } from "@/lib/readers/read-and-saved";
import { entry, makeBlog, makeCategory, postTitled, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { indexPosts } from "./indexing";
import { search, searchSchema } from "./search";

useDatabase();

const results = async (request, actor = null, paging = { size: 20 }) =>
  search({ actor, client: "test", timeZone: "Asia/Tokyo" }, parseInput(searchSchema, request), paging);
const found = async (...asked) => (await results(...asked)).posts.map(({ title }) => title).join(" ");

const BODIES = {
  One: "The query planner chose a slow plan. Use <code>pg_dump</code>.",
  Two: "A planner for every query, in C++, with a dump of pg",
  Three: "Plain C at the CAFÉ in der Straße",
  Four: "我们使用数据库。東京のデータベースです。",
  Five: '<a href="http://hidden.test/">数学</a> 据库 Привет',
};
const QUERIES = {
  "planner query": "One Two",
  '"query planner"': "One",
  "“query planner”": "One",
  '"query planner': "One",
  "planner -slow": "Two",
  'planner -"query planner"': "Two",
  plan: "One",
  "cafe STRASSE": "Three",
  plánner: "One Two",
  "C++": "Two",
  c: "Three",
  pg_dump: "One",
  数据库: "Four",
  データベース: "Four",
  привет: "Five",
  three: "Three",
  hidden: "",
  "' | !slow:* & \\ %": "One",
};

test.each([
  ["before", async () => {}],
  ["after", indexPosts],
])("queries find the same %s indexing", async (_name, index) => {
  await makeBlog(
    "Blog",
    Object.entries(BODIES).map(([title, body], age) => entry(title, age, { body })),
  );
  await index(unhurried);
  const answers = await Promise.all(Object.keys(QUERIES).map(async (q) => [q, await found({ q })]));
  expect(Object.fromEntries(answers)).toEqual(QUERIES);
});

test("an edit is found by its new words alone, and a hidden post not at all", async () => {
  const blog = await makeBlog("Blog", [entry("Post", 1, { body: "apples" })]);
  await indexPosts(unhurried);
  expect(await db().select().from(postSearch)).toMatchObject([{ vector: expect.stringContaining("apples") }]);
  await blog.publish([entry("Post", 1, { body: "pears" })]);
  expect([await found({ q: "apples" }), await found({ q: "pears" })]).toEqual(["", "Post"]);
  await hidePost(await makeUser("moderator"), (await postTitled("Post")).id, "Spam");
  expect(await found({ q: "pears" })).toBe("");
});

test("a search can be limited by blog, category, day, timeline and saved posts", async () => {
  const actor = await makeUser();
  // A minute before and at midnight in Tokyo.
  const first = await makeBlog("First", [entry("Eve", 0, { date: new Date("2024-02-29T14:59Z") })]);
  await makeCategory("People", [await makeBlog("Second", [entry("Morn", 0, { date: new Date("2024-02-29T15:00Z") })])]);
  await followPicked(actor, [], [first.id]);
  await readOrSavePost(actor, (await postTitled("Morn")).id, "save");
  const within = (limits) => Promise.all(limits.map((limit) => found({ q: "about", ...limit }, actor)));
  expect(await within([{ blog: "first" }, { to: "2024-02-29" }, { in: "timeline" }])).toEqual(["Eve", "Eve", "Eve"]);
  expect(await within([{ category: "people" }, { from: "2024/3/1" }, { in: "saved" }])).toEqual([
    "Morn",
    "Morn",
    "Morn",
  ]);
});

test("results are paged, and reach past the latest few hundred posts", async () => {
  const body = (n) => (n % 160 === 0 ? "needle" : "hay");
  await makeBlog(
    "Blog",
    Array.from({ length: 330 }, (_, n) => entry(`P${n}`, n, { body: body(n) })),
  );
  await indexPosts(unhurried);
  const { older } = await results({ q: "needle" }, null, { size: 2 });
  expect(await found({ q: "needle" })).toBe("P0 P160 P320");
  expect(await found({ q: "needle" }, null, { size: 2, before: older })).toBe("P320");
});

test.each([
  [{ q: "-only ..." }, "q"],
  [{ q: "x".repeat(201) }, "q"],
  [{ q: "x", from: "2023-02-29" }, "from"],
  [{ q: "x", blog: "none" }, "blog"],
])("a bad search is refused beside its field (%#)", async (request, field) => {
  await expect(results(request)).rejects.toMatchObject({ field });
});
