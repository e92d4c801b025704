import { expect, test } from "vitest";
import { entry, feedXml, makeSite } from "@/test/blogs";
import { discover, discoverOne } from "./discover-feed";

const feed = feedXml([entry("Post")]);
const page = (...paths) =>
  `<!doctype html><html><head>${paths.map((path) => `<link rel="alternate" type="application/rss+xml" href="${path}">`).join("")}</head><body>Hi</body></html>`;
const redirect = (status, location) => ({ status, headers: { location } });

test.each([
  ["a feed's own address", { "/blog/": feed }, "/blog/"],
  ["the feed that a page names", { "/blog/": page("all.xml"), "/blog/all.xml": feed }, "/blog/all.xml"],
  ["a usual path beside the page first", { "/blog/": page(), "/blog/atom.xml": feed, "/feed": feed }, "/blog/atom.xml"],
  ["a usual path at the root", { "/blog/": page(), "/feed": page(), "/index.xml": feed }, "/index.xml"],
  ["a usual path when the named feed is dead", { "/blog/": page("/dead"), "/feed": feed }, "/feed"],
  ["the end of a permanent redirect", { "/blog/": redirect(301, "/new"), "/new": feed }, "/new"],
  ["the start of a temporary redirect", { "/blog/": redirect(302, "/new"), "/new": feed }, "/blog/"],
])("finds %s", async (_name, replies, path) => {
  const site = await makeSite();
  for (const [at, reply] of Object.entries(replies)) site.serve(at, reply);
  expect(await discover(`${site.origin}/blog/`)).toMatchObject({ feedUrl: site.origin + path });
});

test("an address may lack its scheme and have stray spaces", async () => {
  const feedUrl = (await makeSite()).serve("/feed", feed);
  expect(await discover(` ${feedUrl.replace("http://", "")}\n`)).toMatchObject({ feedUrl });
});

test("several feeds are offered as a choice", async () => {
  const site = await makeSite();
  const address = site.serve("/", page("/a", "/b", "/a/"));
  expect(await discover(address)).toHaveLength(2);
  await expect(discoverOne(address)).rejects.toThrow(`${site.origin}/b`);
});

test.each([
  ["a missing page", { status: 404 }, /404.*Check/],
  ["a bot filter", { status: 403 }, /bot filter/],
  ["a page without a feed", page(), /names no feed.*paste its address/],
  ["a page whose feed is dead", page("/dead"), /names the feed .*\/dead.*404/],
  ["an empty answer", "", /empty/],
])("says what is wrong with %s", async (_name, reply, message) => {
  const address = (await makeSite()).serve("/", reply);
  await expect(discover(address)).rejects.toMatchObject({ field: "address", message: expect.stringMatching(message) });
});
