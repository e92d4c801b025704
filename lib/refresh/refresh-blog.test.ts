import { expect, test } from "vitest";
import { db } from "@/db/client";
import { fetches } from "@/db/schema";
import { HOUR } from "@/lib/base/text/dates";
import { daysAgo, entry, feedXml, mailTo, makeBlog, refreshAll, river, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { useDnsServer } from "@/test/dns-server";
import { makeUser } from "@/test/people";
import { worded } from "@/test/wording";
import { refreshBlogs } from "./refresh-blogs";

useDatabase();

const post = entry("Post");
const body = feedXml([post]);
const records = () => db().select().from(fetches).orderBy(fetches.id);

test("validators go back exactly as they came, also after a 304 and a failure", async () => {
  const blog = await makeBlog("Blog");
  const headers = { etag: 'W/"a b"', "last-modified": "Sunday, 01-Jun-25 00:00:00 GMT" };
  await blog.answer({ body: feedXml([{ ...post, date: new Date("2025-05-01") }]), headers });
  for (const status of [304, 500, 304]) {
    blog.site.serve("/feed", { status });
    await refreshAll();
  }
  expect(blog.site.requests[3].headers).toMatchObject({
    "if-none-match": 'W/"a b"',
    "if-modified-since": "Sunday, 01-Jun-25 00:00:00 GMT",
  });
  expect((await records()).map(({ outcome }) => outcome)).toEqual(["read", "unchanged", "failed", "unchanged"]);
});

test("the validators of a cut-off feed are not kept", async () => {
  const blog = await makeBlog("Blog");
  await blog.answer({ body: body.replace("</channel></rss>", "<item><ti"), headers: { etag: '"whole"' } });
  await refreshAll();
  await refreshAll();
  expect(blog.site.requests[2].headers).not.toHaveProperty("if-none-match");
});

test("unchanged bytes are not read again", async () => {
  const blog = await makeBlog("Blog", [post]);
  expect(await blog.publish([post])).toMatchObject({ checked: 1, unchanged: 1 });
});

test.each([
  ["an error", { status: 503 }, /503/],
  ["an empty body", "", /empty/],
  ["a parked page", "<!doctype html><html><body>For sale</body></html>", /page/],
  ["a dropped connection", (request) => request.socket.destroy(), /cut off/],
])("%s is reported as what it is, and removes nothing", async (_name, reply, message) => {
  const blog = await makeBlog("Blog", [post]);
  const before = await river();
  expect(worded((await blog.answer(reply)).failures)).toMatchObject([{ message: expect.stringMatching(message) }]);
  expect(await river()).toEqual(before);
});

test("each fetch records what became of each entry", async () => {
  const filters = [{ effect: "exclude", field: "word", value: "cats" }];
  const blog = await makeBlog("Blog", [post, entry("Edited")], { filters });
  await blog.publish([entry("New"), entry("Cats"), post, post, entry("Edited", 1, { body: "Anew" })]);
  const { entries } = (await records())[1];
  expect(entries.map(({ fate }) => fate)).toEqual(["new", "filtered", "known", "repeated", "updated"]);
});

test("Cache-Control puts the next check off", async () => {
  const blog = await makeBlog("Blog");
  await blog.answer({ body, headers: { "cache-control": "max-age=14400" } });
  expect((await blog.row()).nextCheckAt.getTime()).toBeGreaterThan(Date.now() + 3.9 * HOUR);
});

test("the back-off after an error holds the timer back, but not a refresh of all", async () => {
  const blog = await makeBlog("Blog");
  await blog.answer({ status: 500 });
  expect((await refreshBlogs({ which: "due" })).checked).toBe(0);
  expect((await refreshAll()).checked).toBe(1);
  expect((await blog.row()).failures).toBe(2);
});

test("Retry-After holds every refresh back until it ends", async () => {
  const blog = await makeBlog("Blog");
  await blog.answer({ status: 429, headers: { "retry-after": "7200" } });
  await blog.publish([post]);
  await refreshAll();
  expect(blog.site.requests).toHaveLength(1);
  await blog.set({ retryAfter: daysAgo(1) });
  await refreshAll();
  expect(await titles()).toEqual(["Post"]);
});

test("410 retires the feed and keeps its posts", async () => {
  const blog = await makeBlog("Blog", [post]);
  await blog.answer({ status: 410 });
  expect((await refreshAll()).checked).toBe(0);
  expect((await blog.row()).state).toBe("retired");
  expect(await titles()).toEqual(["Post"]);
});

test.each([
  [301, "retired"],
  [302, "active"],
  [307, "active"],
])("a 410 behind a %i leaves the blog %s", async (status, state) => {
  const blog = await makeBlog("Blog", [post]);
  await blog.answer({ status, headers: { location: blog.site.serve("/parked", { status: 410 }) } });
  expect(worded(await blog.row())).toMatchObject({ state, failures: 1, lastError: expect.stringContaining("410") });
});

test.each([
  ["three 301s are adopted", [301, 301, 301], "/new"],
  ["three 308s are adopted", [308, 308, 308], "/new"],
  ["two 301s are not enough", [301, 301], "/feed"],
  ["301s that are interrupted start again", [301, 301, 302, 301], "/feed"],
  ["302 and 307 are never adopted", [302, 302, 302, 307, 307, 307], "/feed"],
])("%s", async (_name, statuses, path) => {
  const blog = await makeBlog("Blog", [post]);
  const location = blog.site.serve("/new", body);
  for (const status of statuses) await blog.answer({ status, headers: { location } });
  expect((await blog.row()).feedUrl).toBe(blog.site.origin + path);
});

test("a redirect to another member's feed is not adopted", async () => {
  const [blog, other] = [await makeBlog("Blog", [post]), await makeBlog("Other", [post])];
  for (let sighting = 0; sighting < 3; sighting++)
    await blog.answer({ status: 301, headers: { location: other.feedUrl } });
  expect(await blog.row()).toMatchObject({ feedUrl: blog.feedUrl, failures: 0 });
});

test("a feed names a blog that has no name, and never one that has", async () => {
  const [unnamed, named] = [await makeBlog("Host", [post], { named: false }), await makeBlog("Chosen", [post])];
  expect([(await unnamed.row()).name, (await named.row()).name]).toEqual(["Test blog", "Chosen"]);
});

test("the owner hears once after three days of failure, and once on recovery", async () => {
  const owner = await makeUser();
  const blog = await makeBlog("Blog", [post], { ownerId: owner.id });
  async function failSince(days) {
    await blog.set({ failingSince: daysAgo(days) });
    await blog.answer({ status: 500 });
  }
  await failSince(2.9);
  await blog.publish([post]);
  expect(await mailTo(owner)).toEqual([]);
  for (const days of [3.1, 9]) await failSince(days);
  for (let round = 0; round < 2; round++) await blog.publish([post]);
  expect(await mailTo(owner)).toMatchObject([
    { subject: "The feed of Blog is failing", body: expect.stringContaining("500") },
    { subject: "The feed of Blog works again" },
  ]);
});

test("a resolver that is down is not held against the blog", async () => {
  await useDnsServer(() => "SERVFAIL");
  const blog = await makeBlog("Blog", null, { feedUrl: "http://blog.test/feed" });
  expect(worded((await refreshAll()).failures)).toMatchObject([
    { message: expect.stringContaining("planet’s DNS resolver") },
  ]);
  expect(await blog.row()).toMatchObject({ failures: 0, failingSince: null, lastError: null });
});
