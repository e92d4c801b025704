import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { publicLog } from "@/lib/audit/moderation-log";
import { setCategories } from "@/lib/blogs/members";
import { patternProblem } from "@/lib/blogs/patterns";
import { setExemption } from "@/lib/membership/edit-filters";
import { listPosts } from "@/lib/membership/post-visibility";
import { importList } from "@/lib/moving-in/import-list";
import { readMemberList } from "@/lib/moving-in/lists/read-list";
import { judgeWaitingBlogs } from "@/lib/posts/judging";
import { inCategories } from "@/lib/rivers/conditions";
import { entry, feedXml, makeBlog, makeCategory, makeSite, refreshAll, titles, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { worded } from "@/test/wording";
import { changeRule, previewRule } from "./edit-rules";

useDatabase();

const CLOJURE = { effect: "require", field: "word", value: "Clojure" };
const POSTS = [entry("Clojure macros", 1), entry("My cat", 2)];
const explanations = async (actor, { id }) => JSON.stringify(worded(await listPosts(actor, id, 1)));

test("the planet's rule is previewed, judges old and new posts, is named, and spares an exempt blog", async () => {
  const [admin, blog] = [await makeUser("admin"), await makeBlog("Kiln", POSTS)];
  const preview = await previewRule(admin, null, CLOJURE);
  expect(preview.posts.map(({ filteredBy }) => filteredBy === null)).toEqual([true, false]);
  expect(await titles()).toHaveLength(2);

  await changeRule(admin, null, "add", CLOJURE);
  await judgeWaitingBlogs(unhurried);
  await blog.publish([entry("My dog", 0), ...POSTS]);
  expect(await titles()).toEqual(["Clojure macros"]);
  expect(await explanations(admin, blog)).toContain("The planet’s rule: Let in only posts that mention “Clojure”");

  await setExemption(await makeUser("moderator"), { id: blog.id, categoryId: null, exempt: true, reason: "Founder" });
  expect(await titles()).toEqual(["My dog", "Clojure macros", "My cat"]);
});

test("a category's rule keeps a post out of that category only, also for a blog that joins later", async () => {
  const [admin, blog] = [await makeUser("admin"), await makeBlog("Kiln", POSTS)];
  const { id } = await makeCategory("Code");
  await changeRule(admin, id, "add", CLOJURE);
  await setCategories(db(), blog.id, [id]);
  await judgeWaitingBlogs(unhurried);
  expect(await titles(inCategories([id], sql`true`))).toEqual(["Clojure macros"]);
  expect(await titles()).toHaveLength(2);
  expect(await explanations(admin, blog)).toContain("The rules of the category Code");
});

test("rules are an admin's, and exemptions a moderator's", async () => {
  const owner = await makeUser();
  const { id } = await makeBlog("Kiln", [], { ownerId: owner.id });
  await expect(changeRule(await makeUser("moderator"), null, "add", CLOJURE)).rejects.toThrow("Only an admin");
  await expect(setExemption(owner, { id, categoryId: null, exempt: true, reason: "" })).rejects.toThrow("moderator");
});

test.each([
  ["[FEED]\nfilter = (clojure|Clojure|\\(defn )", ["Clojure macros", "Snippet"]],
  ["[FEED]\nfilter = clojure", []],
  ["[FEED]\nfilter = About\n  cat", ["My cat"]],
  ["[FEED]\nexclude = cat\n  defn", ["Clojure macros"]],
  ["[FEED]\nfilter = (?<!my )cat", []],
  ["[kiln]\nfeed = FEED\nincludes = clojure, CAT\nexcludes = cat", ["Clojure macros", "My cat"]],
])("the list %j lets in what its planet let in", async (list, expected) => {
  const snippet = entry("Snippet", 3, { body: "<pre>(defn <b>f</b> [])</pre>" });
  const feedUrl = (await makeSite()).serve("/feed", feedXml([...POSTS, snippet]));
  await importList(null, await readMemberList(Buffer.from(list.replace("FEED", feedUrl))));
  await refreshAll();
  expect(await titles()).toEqual(expected);
});

test.each([
  ["(a+)+$", null],
  ["(a)\\1", expect.stringContaining("back at a group")],
  ["(", expect.stringContaining("not a valid")],
  ["a{900}b{900}", expect.stringContaining("repeats too much")],
  ["a".repeat(1001), expect.stringContaining("limit of 1000")],
])("pattern %# has its problem named", (pattern, problem) => {
  expect(worded(patternProblem(pattern))).toEqual(problem);
});

test("a change of rules, which is recorded in English, stays out of the public log", async () => {
  await changeRule(await makeUser("admin"), null, "add", CLOJURE);
  expect((await publicLog(null)).entries).toEqual([]);
});
