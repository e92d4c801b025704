import { join } from "node:path";
import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { categories, listings, outbox, planet, posts } from "@/db/schema";
import { changePosts } from "@/lib/posts/listings";
import { folderWith, plutoDatabase } from "@/test/archives";
import { daysAgo, entry, feedXml, makeBlog, postTitled, river, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { importPosts } from "./import-posts";

useDatabase();

const venus = ({ id, link, title, body, date }, source) =>
  `<?xml version="1.0" ?><entry xmlns="http://www.w3.org/2005/Atom" xmlns:planet="http://planet.intertwingly.net/">
  <id>${id ?? link}</id><link href="${link}"/><title>${title}</title><updated>${date.toISOString()}</updated>
  <summary type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">${body}</div></summary><source>${source}</source></entry>`;
const from = ({ feedUrl, name }) => `<link rel="self" href="${feedUrl}"/><planet:name>${name}</planet:name>`;
const cacheOf = (blog, entries) =>
  folderWith(Object.fromEntries(entries.map((each, n) => [`p${n}`, venus(each, from(blog))])));
const everything = () => Promise.all([posts, listings].map((table) => db().select().from(table)));
const jsonLines = (rows) => rows.map((row) => JSON.stringify(row)).join("\n");

test("a Venus cache brings clean, read posts, keeps hidden ones hidden, and says what it left out", async () => {
  const kiln = await makeBlog("Kiln", [entry("Live")], { ownerId: (await makeUser()).id });
  const cache = folderWith({
    "cache/glaze": venus(entry("Glaze", 2, { body: "<p>Blue<script>alert(1)</script></p>" }), from(kiln)),
    "cache/advert": venus(entry("Advert", 300), from(kiln)),
    "cache/blacklist/advert": "",
    "cache/blacklist/live": venus(entry("Live"), from(kiln)),
    "cache/gone": venus(entry("Gone", 400), from({ feedUrl: "http://gone.test/feed", name: "Former" })),
    "cache/torn": "<entry><id>x",
  });
  const before = await everything();
  const trial = await importPosts(cache, { dryRun: true });
  expect(await everything()).toEqual(before);
  const report = await importPosts(cache);
  expect(report).toEqual(trial);
  expect(report).toMatchObject({ added: 1, hidden: 2, known: 1 });
  expect(report.leftOut.flatMap(({ examples }) => examples).sort()).toEqual(["Former", "torn"]);
  expect(await river()).toMatchObject([{ title: "Glaze", html: "<p>Blue</p>", source: null }]);
  const glaze = await postTitled("Glaze");
  expect(glaze).toMatchObject({ placedAt: daysAgo(2), heldFor: null, isNews: false, importedFrom: "archive" });
  expect(await db().select().from(listings).where(eq(listings.postId, glaze.id))).toMatchObject([{ arrival: 0 }]);
  expect(await db().$count(outbox)).toBe(0);

  await db().transaction((tx) => changePosts(tx, eq(posts.title, "Advert"), { hiddenBy: null }));
  const after = await everything();
  expect(await importPosts(cache)).toMatchObject({ added: 0, hidden: 0 });
  expect(await everything()).toEqual(after);
});

test.each(["before", "after"])("the live copy wins when the archive comes %s the first refresh", async (order) => {
  const live = [
    entry("Same id", 10, { body: "<p>The first words of it. And all the rest.</p>" }),
    entry("No id", 20, { id: null }),
    entry("Moved", 30),
  ];
  const kiln = await makeBlog("Kiln", order === "after" ? live : undefined);
  await importPosts(
    cacheOf(kiln, [
      entry("Same id", 4, { body: "<p>The first words of it.</p>" }),
      entry("No id", 15, { id: null }),
      entry("Moved", 30, { id: "urn:old:1", link: "http://old.test/?p=1" }),
      entry("Only here", 40),
    ]),
  );
  await kiln.publish(live);
  expect((await titles()).sort()).toEqual(["Moved", "No id", "Only here", "Same id"]);
  expect(await postTitled("Same id")).toMatchObject({ teaser: expect.stringContaining("the rest"), editedAt: null });
});

test("posts that only look alike stay apart, and one that is there twice comes once", async () => {
  const kiln = await makeBlog("Kiln");
  const cache = cacheOf(kiln, [
    entry("One", 5, { body: "<p>Read on at my site.</p>" }),
    entry("Two", 5, { body: "<p>Read on at my site.</p>" }),
    entry("Meeting", 30),
    entry("Meeting", 60, { id: "urn:m:2", link: "http://blog.test/meeting-2" }),
    entry("Meeting", 30, { id: "urn:m:again" }),
    ...["Up", "Down"].map((title, n) => entry(title, 70 + n, { id: "urn:all", link: "http://blog.test/" })),
  ]);
  expect(await importPosts(cache)).toMatchObject({ added: 6, known: 1 });
  expect(await importPosts(cache)).toMatchObject({ added: 0, known: 7 });
});

test("Venus's own note of a feed outranks the address that the feed claims", async () => {
  const [kiln, loom] = [await makeBlog("Kiln"), await makeBlog("Loom")];
  await importPosts(
    folderWith({
      post: venus(entry("Mine"), from({ feedUrl: kiln.feedUrl, name: "Old name" })),
      [`sources/${loom.feedUrl.replace("http://", "").replace(/[:/]/g, ",")}`]:
        "<feed><planet:name>Old name</planet:name></feed>",
    }),
  );
  expect((await postTitled("Mine")).blogId).toBe(loom.id);
});

test("a stopped import keeps what it stored, and a second run adds the rest", async () => {
  const entries = Array.from({ length: 230 }, (_, n) => entry(`Post ${n}`, n + 1));
  const cache = cacheOf(await makeBlog("Kiln"), entries);
  const onProgress = (done) => {
    if (done === 210) throw new Error("Stopped");
  };
  await expect(importPosts(cache, { onProgress })).rejects.toThrow("Stopped");
  expect(await importPosts(cache)).toMatchObject({ added: 30, known: 200 });
});

test("Pluto's rows fall back to their summaries and first sight, meet the filters, and warn of retention", async () => {
  const filters = [{ effect: "exclude", field: "word", value: "advert" }];
  const [kiln, left] = [
    await makeBlog("Kiln", undefined, { filters }),
    await makeBlog("Left", undefined, { state: "left" }),
  ];
  await db().update(planet).set({ retentionDays: 365 });
  const path = plutoDatabase({
    feeds: [
      { id: 1, feed_url: null, auto_feed_url: kiln.feedUrl },
      { id: 2, feed_url: left.feedUrl },
    ],
    items: [
      {
        feed_id: 1,
        title: "A &amp; B",
        url: "/ab",
        content: "",
        summary: "Short",
        published: "0001-01-01 00:00:00",
        created_at: "2015-09-01 08:30:00.120000",
      },
      { feed_id: 1, title: "Touched", content: "<p>Long</p>", touched: "2013-01-02 03:04:05" },
      { feed_id: 1, title: "Undated" },
      { feed_id: 1, title: "From the future", published: "2099-01-01 00:00:00" },
      { feed_id: 1, title: "An advert", published: "2014-01-01 00:00:00" },
      { feed_id: 2, title: "Gone" },
    ],
  });
  expect(await importPosts(path)).toMatchObject({
    added: 4,
    filtered: 1,
    pastRetention: 3,
    leftOut: [{ examples: ["Left"] }],
  });
  expect(await titles()).toEqual(["A & B", "Touched", "Undated", "From the future"]);
  expect(await postTitled("A & B")).toMatchObject({
    teaser: "Short",
    url: `${kiln.site.origin}/ab`,
    placedAt: new Date("2015-09-01T08:30:00.120Z"),
  });
  expect(await importPosts(path)).toMatchObject({ added: 0, known: 5 });
});

test("Drupal's export gives posts, their own categories, and the old numbers", async () => {
  const kiln = await makeBlog("Kiln");
  const item = { fid: 7, author: "Ada", description: "<p>Text</p>", guid: "" };
  const rows = jsonLines([
    { fid: 7, title: "Kiln", url: kiln.feedUrl },
    { cid: 3, title: "Clay" },
    { cid: 4, title: "News" },
    { fid: 7, cid: 3 },
    { ...item, iid: 1, title: "Usual", link: "http://blog.test/1", timestamp: 1400000000, cids: "3" },
    { ...item, iid: 2, title: "Special", link: "http://blog.test/2", timestamp: "1300000000", cids: "4" },
  ]);
  const report = await importPosts(folderWith({ "export.jsonl": `${rows}\n{"iid": 3, "title": "Cut` }));
  expect(report).toMatchObject({ added: 2, leftOut: [{ examples: ["export.jsonl, line 7"] }] });
  expect((await river()).map((post) => [post.title, post.authors, post.categories.map(({ name }) => name)])).toEqual([
    ["Usual", ["Ada"], ["Clay"]],
    ["Special", ["Ada"], ["News"]],
  ]);
  expect((await kiln.row()).oldNumber).toBe(7);
  expect((await db().select().from(categories)).map(({ oldNumber }) => oldNumber).sort()).toEqual([3, 4]);
});

test("feed files find their blogs by address or site, or are told", async () => {
  const [kiln, loom] = [await makeBlog("Kiln"), await makeBlog("Loom", undefined, { siteUrl: "http://loom.test/" })];
  const folder = folderWith({
    "2014/kiln.json": JSON.stringify({
      version: "https://jsonfeed.org/version/1.1",
      feed_url: kiln.feedUrl,
      items: [{ id: "1", url: "/one", title: "JSON" }],
    }),
    "loom.xml": feedXml([entry("RSS")], { site: "https://www.loom.test" }),
    "unknown.xml": feedXml([entry("Whose")]),
  });
  expect(await importPosts(folder)).toMatchObject({ added: 2, leftOut: [{ examples: ["unknown.xml"] }] });
  expect(await postTitled("JSON")).toMatchObject({ blogId: kiln.id, url: `${kiln.site.origin}/one` });
  expect((await postTitled("RSS")).blogId).toBe(loom.id);
  await importPosts(join(folder, "unknown.xml"), { blog: "loom" });
  expect((await postTitled("Whose")).blogId).toBe(loom.id);
});

test("a source without posts is refused", async () => {
  await expect(importPosts(folderWith({ "notes.txt": "Dear diary" }))).rejects.toThrow("No posts were found");
  await expect(importPosts(folderWith())).rejects.toThrow("No posts were found");
  await expect(importPosts(join(folderWith(), "none"))).rejects.toThrow("no such file");
  await expect(importPosts(folderWith(), { blog: "nobody" })).rejects.toThrow("No member is");
});

test("a Pluto feed whose address has changed is known by its name and site together", async () => {
  const kiln = await makeBlog("Kiln");
  const path = plutoDatabase({
    feeds: [
      { id: 1, title: "Kiln", url: new URL("/", kiln.feedUrl).href, feed_url: "http://burner.test/kiln" },
      { id: 2, title: "Kiln", url: "http://namesake.test/", feed_url: "http://namesake.test/feed" },
    ],
    items: [
      { feed_id: 1, title: "Ours", published: "2014-01-01 00:00:00" },
      { feed_id: 2, title: "Theirs", published: "2014-01-01 00:00:00" },
    ],
  });
  await importPosts(path);
  expect(await river()).toMatchObject([{ title: "Ours" }]);
});
