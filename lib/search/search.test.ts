import { eq, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { posts, unindexedPosts } from "@/db/schema";
import { parseInput } from "@/lib/base/fields";
import { hidePost } from "@/lib/membership/post-decisions";
import { askForIndexing } from "@/lib/posts/post-words";
import { followPicked } from "@/lib/readers/edit-follows";
import { readOrSavePost } from "@/lib/readers/read-and-saved";
import { mentions } from "@/lib/rivers/conditions";
import { entry, makeBlog, makeCategory, postTitled, titles, unhurried } from "@/test/blogs";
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
  "plann*": "One Two",
  "pg_du*": "One",
  "quer* -slo*": "Two",
  "*plann*": "",
  東京: "Four",
  京東: "",
  '"one the"': "",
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
  expect(await db().select().from(unindexedPosts)).toEqual([]);
  await blog.publish([entry("Post", 1, { body: "pears" })]);
  expect([await found({ q: "apples" }), await found({ q: "pears" })]).toEqual(["", "Post"]);
  await indexPosts(unhurried);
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
    Array.from({ length: 330 }, (_, n) => entry(n === 329 ? "Hay" : `P${n}`, n, { body: body(n) })),
  );
  await indexPosts(unhurried);
  const { older } = await results({ q: "needle" }, null, { size: 2 });
  expect(await found({ q: "needle" })).toBe("P0 P160 P320");
  expect(await found({ q: "needle" }, null, { size: 2, before: older })).toBe("P320");
  expect(await found({ q: "needles", order: "best" }, null, { size: 2, page: 2 })).toBe("P320");
  expect(await results({ q: "hay", order: "best" }, null, { size: 1 })).toMatchObject({
    posts: [{ title: "Hay" }],
    ranking: { more: true, complete: false },
  });
});

test.each([
  [{ q: "-only ..." }, "q"],
  [{ q: "x".repeat(201) }, "q"],
  [{ q: "x", from: "2023-02-29" }, "from"],
  [{ q: "x", blog: "none" }, "blog"],
])("a bad search is refused beside its field (%#)", async (request, field) => {
  await expect(results(request)).rejects.toMatchObject({ field });
});

async function indexedBlog(name, written) {
  const entries = Object.entries(written).map(([title, fields], age) => entry(title, age, fields));
  const blog = await makeBlog(name, entries);
  await indexPosts(unhurried);
  return blog;
}

const answers = async (queries, more = {}) =>
  Object.fromEntries(await Promise.all(Object.keys(queries).map(async (q) => [q, await found({ q, ...more })])));

test("words match by stem in each post's own language, and quotes ask for the form", async () => {
  await indexedBlog("Blog", {
    Plural: { body: "The batteries were running low", language: "en-GB" },
    Single: { body: "One battery" },
    German: { body: "Die Häuser und die batteries", language: "de" },
    French: { body: "Les chevaux ont mangé", language: "fr" },
    Russian: { body: "Новые книги", language: "ru" },
    Welsh: { body: "batteries", language: "cy" },
  });
  const queries = {
    battery: "Plural Single",
    "batteries,": "Plural Single German Welsh",
    '"battery"': "Single",
    "battery -runs": "Single",
    haus: "German",
    hausern: "German",
    cheval: "French",
    manger: "French",
    книга: "Russian",
  };
  expect(await answers(queries)).toEqual(queries);
  const {
    excerpts,
    posts: [first],
  } = await results({ q: "battery" });
  expect(excerpts.get(first.id).filter(({ match }) => match)).toMatchObject([{ text: "batteries" }]);
});

test("a post whose language is corrected stays searchable, and is then stemmed in that language", async () => {
  await indexedBlog("Blog", { Post: { body: "Les chevaux" } });
  const { id } = await postTitled("Post");
  await db().update(posts).set({ language: "fr" }).where(eq(posts.id, id));
  await askForIndexing(db(), [id]);
  expect([await found({ q: "chevaux" }), await found({ q: "cheval" })]).toEqual(["Post", ""]);
  await indexPosts(unhurried);
  expect(await found({ q: "cheval" })).toBe("Post");
});

test("mutes match whole words and phrases in the index, not stems or beginnings", async () => {
  await indexedBlog("Blog", { Post: { body: "Spare batteries for C++" } });
  const phrases = [" batteries ", " spare batteries ", " c++ ", " battery ", " batter ", " batteries spare ", " c "];
  const muted = await Promise.all(phrases.map(async (phrase) => (await titles(mentions([" never ", phrase]))).length));
  expect(muted).toEqual([1, 1, 1, 0, 0, 0, 0]);
});

test.each([1, 55_200, 1_099_900])("every code from number %i on stands for its own word", async (start) => {
  await db().execute(sql`select setval('vocabulary_number_seq', ${start}::int, false)`);
  const words = Array.from({ length: 150 }, (_, n) => `w${n}`);
  await indexedBlog("Blog", { Post: { body: words.join(" ") }, Other: { body: "w0 w149" } });
  const phrases = [0, 30, 60, 90, 120].map((from) => `"${words.slice(from, from + 30).join(" ")}"`);
  const queries = { ...Object.fromEntries(phrases.map((q) => [q, "Post"])), '"w0 w149"': "Other", '"w2 w1"': "" };
  expect(await answers(queries)).toEqual(queries);
});

test.each([
  ["before", async () => {}],
  ["after", indexPosts],
])("best match puts a title first, and then the most uses, %s indexing", async (_name, index) => {
  const bodies = { Once: "a kiln and a wheel", Often: "kiln upon kiln upon kiln", Kiln: "a wheel", Never: "clay" };
  await makeBlog(
    "Blog",
    Object.entries(bodies).map(([title, body], age) => entry(title, age, { body })),
  );
  await index(unhurried);
  expect([await found({ q: "kiln", order: "best" }), await found({ q: "kiln" })]).toEqual([
    "Kiln Often Once",
    "Once Often Kiln",
  ]);
});

test("matching names are offered, but none that only a hidden post or a suspended blog has", async () => {
  await makeCategory("Moors");
  await makeBlog("Moorings", undefined, { state: "suspended" });
  await indexedBlog("Moorland", {
    Shown: { author: "Ada Moore", tags: ["Moor", "Unmoored"] },
    Hidden: { author: "Moor Spam", tags: ["Moorhens"] },
  });
  await hidePost(await makeUser("moderator"), (await postTitled("Hidden")).id, "Spam");
  const paths = async (q) => (await results({ q })).names.map(({ path }) => path);
  expect(await paths("moor")).toEqual(["/blogs/moorland", "/categories/moors", "/authors/ada-moore", "/tags/moor"]);
  expect(await paths('"moor"')).toEqual(["/tags/moor"]);
  expect(await paths("moore ada")).toEqual(["/authors/ada-moore"]);
  expect((await results({ q: "moorhenz" })).nearSpelling).toBeNull();
});

test.each([
  ["kuberentes about", "kubernetes about"],
  ["Rsut", "rust"],
  ['"ada lovelase"', '"ada lovelace"'],
  ["moorlnd", "moorland"],
  ["zzzzzz", null],
])("no result for %s offers %s", async (q, nearSpelling) => {
  await indexedBlog("Moorland", { Post: { author: "Ada Lovelace", tags: ["Kubernetes", "Rust"] } });
  expect(await results({ q })).toMatchObject({ posts: [], nearSpelling });
});

test("ANALYZE does not split the posts' codes, which would take hundreds of megabytes", async () => {
  await indexedBlog("Blog", { One: {}, Two: {} });
  await db().execute("analyze indexed_posts");
  const analysed = await db().execute("select distinct tablename from pg_stats where tablename like 'indexed_posts%'");
  expect(analysed.map(({ tablename }) => tablename).sort()).toEqual([
    "indexed_posts",
    "indexed_posts_title_codes_index",
  ]);
});
