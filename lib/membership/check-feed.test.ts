import { expect, test } from "vitest";
import { inEnglish } from "@/lib/base/messages/translator";
import { entry, feedXml, makeCategory, makeSite } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { checkAddress } from "./check-feed";

useDatabase();

const check = async (address) => checkAddress(await makeUser(), address);
const feed = (entries, channel = {}) => feedXml(entries, { site: "", ...channel });
const naming = (...urls) =>
  `<html><head>${urls.map((url) => `<link rel="alternate" type="application/rss+xml" href="${url}">`).join("")}</head></html>`;
const mixed = [
  entry("A", 1, { author: "Jo Bloggs", tags: ["Deep Sky"] }),
  entry("B", 2, { author: "Al", tags: ["food"] }),
];

test.each([
  ["its address", "/comments/feed/", feed([entry("Nice")])],
  ["its title", "/talk.xml", feed([entry("By: Al")], { title: "Comments for Notes" })],
  ["its links", "/talk.xml", feed([entry("Nice", 1, { link: "http://blog.test/post#comment-4" })])],
])("a feed of comments is known by %s, and the posts' feed is offered", async (_, path, body) => {
  const site = await makeSite();
  const url = site.serve("/posts.xml", feed(mixed));
  site.serve("/", naming(path, url));
  expect((await check(site.serve(path, body))).mismatch).toMatchObject({ part: null, better: { url } });
});

test("a blog may be called Comments on the sky", async () => {
  const body = feed([entry("Diary of a comet")], { title: "Comments on the sky" });
  expect((await check((await makeSite()).serve("/feed", body))).mismatch).toBeNull();
});

test.each([
  ["/author/jo/", "/author/jo/feed/"],
  ["/tags/sky/", "/tags/sky/index.xml"],
  ["/u/jo/summary", "/u/jo/activity/topics.rss"],
])("where %s names the whole site's feed, %s is offered", async (page, path) => {
  const site = await makeSite();
  const url = site.serve(path, feed(mixed.slice(0, 1)));
  const address = site.serve(page, naming(site.serve("/feed/", feed(mixed)), "/comments/feed/"));
  expect((await check(address)).mismatch).toMatchObject({ better: { url } });
});

test("without a feed of its own, an author gets a filter, as does a tag that names a category", async () => {
  const site = await makeSite();
  await makeCategory("Deep Sky");
  expect(await check(site.serve("/author/jo-bloggs/", naming(site.serve("/feed/", feed(mixed)))))).toMatchObject({
    mismatch: { part: { field: "author" }, better: null },
    filters: [
      { field: "author", value: "Jo Bloggs", matches: 1 },
      { field: "tag", value: "Deep Sky", matches: 1 },
    ],
  });
});

test.each([
  [{}, []],
  [{ body: "It begins like this […]" }, [/summaries only/]],
  [{ date: null }, [/no dates/]],
  [{ link: null }, [/no links/]],
  [{ link: "/post" }, [/no full address/]],
])("a post with %o gets the advice %s", async (fault, advice) => {
  const post = entry("Post", 1, { body: `<p>${"Many words. ".repeat(50)}</p>`, ...fault });
  const found = await check((await makeSite()).serve("/feed", feed([post])));
  expect(found.advice.map(inEnglish)).toEqual(advice.map((words) => expect.stringMatching(words)));
});
