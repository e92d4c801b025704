import { expect, test } from "vitest";
import { hidePost } from "@/lib/membership/post-decisions";
import { followOrMute } from "@/lib/readers/edit-follows";
import { issueFeedToken, revokeFeedToken } from "@/lib/readers/feed-token";
import { daysAgo, entry, makeBlog, makeCategory, postTitled, river } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { readWithPython } from "@/test/python";
import { serveFeed } from "./feeds";

useDatabase();

const get = (file, { kind = "planet", key = "", url = "http://planet.test/", headers = {} } = {}) =>
  serveFeed(new Request(url, { headers }), file, kind, key);
const json = async (asked?) => (await get("feed.json", asked)).json();
const titlesIn = async (kind, key) => (await json({ kind, key })).items.map(({ title }) => title);

test("an id is the source's own if that is a unique absolute URI, and outlasts the source's changes", async () => {
  const entries = [entry("Own", 1), entry("Number", 2, { id: "17" }), entry("None", 3, { id: null })];
  const blog = await makeBlog("Blog", entries);
  await makeBlog("Copycat", [entry("Taken", 4, { id: entries[0].id })]);
  const ids = async () => (await json()).items.map(({ id }) => id);
  const before = await ids();
  expect(before).toEqual([entries[0].id, ...Array(3).fill(expect.stringMatching(/^urn:uuid:/))]);
  await blog.publish(entries.map((each) => ({ ...each, id: `http://new.test/${each.title}`, body: "Edited" })));
  expect(await ids()).toEqual(before);
});

test.each([
  ["etag", "if-none-match"],
  ["last-modified", "if-modified-since"],
])("%s gives 304 until the feed changes, even by losing a post", async (validator, condition) => {
  await makeBlog("Blog", [entry("New", 1), entry("Old", 2)]);
  const headers = { [condition]: (await get("atom.xml")).headers.get(validator) };
  expect((await get("atom.xml", { headers })).status).toBe(304);
  await hidePost(await makeUser("moderator"), (await postTitled("Old")).id, "Spam");
  expect((await get("atom.xml", { headers })).status).toBe(200);
});

test("next_url leads through every post once", async () => {
  const entries = Array.from({ length: 65 }, (_, n) => entry(`Post ${n}`));
  await makeBlog("Blog", entries);
  const pages = [await json()];
  while (pages.at(-1).next_url) pages.push(await json({ url: pages.at(-1).next_url }));
  expect(pages).toHaveLength(3);
  expect(pages.flatMap(({ items }) => items.map(({ id }) => id))).toEqual(entries.map(({ id }) => id));
});

test("each blog, category and tag has a feed, and nothing else has", async () => {
  await makeCategory("People", [await makeBlog("First", [entry("A")])]);
  await makeBlog("Second", [entry("B", 1, { tags: ["C++"] })]);
  await makeBlog("Suspended", null, { state: "suspended" });
  expect([
    await titlesIn("categories", "people"),
    await titlesIn("blogs", "second"),
    await titlesIn("tags", "c++"),
  ]).toEqual([["A"], ["B"], ["B"]]);
  for (const key of ["suspended", "none", "\0"])
    expect((await get("rss.xml", { kind: "blogs", key })).status).toBe(404);
  expect((await get("constructor")).status).toBe(404);
});

test("a timeline's feed is private, and ends with its token", async () => {
  const actor = await makeUser();
  await makeBlog("Blog", [entry("Cats"), entry("Dogs")]);
  await followOrMute(actor, { kind: "word", name: "cats" }, "mute");
  const [replaced, key] = [await issueFeedToken(actor), await issueFeedToken(actor)];
  expect(await titlesIn("timeline", key)).toEqual(["Dogs"]);
  expect((await get("atom.xml", { kind: "timeline", key })).headers.get("cache-control")).toContain("private");
  expect((await get("atom.xml", { kind: "timeline", key: replaced })).status).toBe(404);
  await revokeFeedToken(actor);
  for (const dead of [key, ""]) expect((await get("atom.xml", { kind: "timeline", key: dead })).status).toBe(404);
});

const FEEDPARSER = `
import feedparser
feed = feedparser.parse(sys.stdin.buffer.read(), sanitize_html=False, resolve_relative_uris=False)
print(json.dumps(feed, default=str))`;

test.for([
  ["atom.xml", "atom10"],
  ["rss.xml", "rss20"],
])("feedparser reads %s back, whatever a post holds", async ([file, version], context) => {
  const awkward = `1 < 2 & "3" ]]> 😀`;
  const hostile = entry(awkward, 1, {
    link: "http://blog.test/?a=1&b=2",
    body: '<p>]]&gt; &lt;/content&gt; \u0001\ufffe<img src="/a.png" alt="A"><script>x()</script></p>',
    author: "Ann & Bo",
    tags: [awkward],
    extra: '<enclosure url="http://blog.test/a.mp3?x=1&amp;y=2" type="audio/mpeg" length="9"/>',
  });
  const blog = await makeBlog("Blog", [hostile, entry("Note", 2, { title: null, link: null })]);
  await blog.set({ name: "Q & A\u0008" });
  const [post, note] = await river();
  const read = readWithPython(context, FEEDPARSER, await (await get(file)).text());
  expect(read).toMatchObject({
    bozo: false,
    version,
    entries: [
      {
        id: hostile.id,
        title: awkward,
        link: hostile.link,
        author: "Ann & Bo",
        tags: [{ term: awkward }],
        summary: post.html,
        source: { title: "Q & A" },
      },
      { link: expect.stringContaining(`/posts/${note.id}`), summary: note.html },
    ],
  });
  expect(new Date(read.entries[0].published)).toEqual(daysAgo(1));
  expect(read.entries[0].links).toContainEqual(
    expect.objectContaining({ rel: "enclosure", href: "http://blog.test/a.mp3?x=1&y=2" }),
  );
  expect(post.html).toContain('src="http://blog.test/a.png"');
});
