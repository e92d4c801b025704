import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { postLinks, posts } from "@/db/schema";
import { hidePost } from "@/lib/membership/post-decisions";
import { removeOldLinks, storeWaitingLinks } from "@/lib/posts/store-links";
import { daysAgo, entry, makeBlog, postTitled, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { mostLinked, postsLinkingTo } from "./most-linked";
import { loadPost } from "./shown-posts";

useDatabase();

const a = (url, words = "this") => `<a href="${url}">${words}</a>`;

/** Each post is its title, its age in days and its body. */
async function blogAt(site, name, written) {
  const blog = await makeBlog(name);
  const publish = async (each) => {
    const entries = each.map(([title, age, body]) =>
      entry(title, age, { link: `${site}/${title}`, body: `<p>${body}</p>` }),
    );
    await blog.publish(entries, { site });
    await storeWaitingLinks(unhurried);
  };
  await publish(written);
  return publish;
}

const linked = async () =>
  (await mostLinked()).map(({ url, label, target, posts }) => [
    target?.title ?? label ?? url,
    ...posts.map(({ title }) => title),
  ]);
const linking = async (title) =>
  (await postsLinkingTo(await loadPost((await postTitled(title)).id))).map((post) => post.title);

test("an address counts once for each blog, however it is spelled, and only lately", async () => {
  await blogAt("http://a.test", "A", [
    ["A1", 1, a("https://www.news.test/big/?utm_source=a", "The big news story") + a("http://news.test/twice")],
    ["A2", 2, `${a("http://news.test/twice")} again, and ${a("http://news.test/small")}`],
    ["A3", 3, a("http://news.test/stale")],
  ]);
  await blogAt("http://b.test", "B", [["B1", 4, a("http://news.test/big#part") + a("http://news.test/small")]]);
  await blogAt("http://c.test", "C", [
    ["C1", 5, a("http://news.test/big", "here")],
    ["C2", 30, a("http://news.test/stale")],
  ]);
  expect(await linked()).toEqual([
    ["The big news story", "A1", "B1", "C1"],
    ["http://news.test/small", "A2", "B1"],
  ]);
  await hidePost(await makeUser("moderator"), (await postTitled("B1")).id, "Spam");
  expect(await linked()).toEqual([["The big news story", "A1", "C1"]]);
});

test.each([2, 3, 9])("a footer does not count, in a blog of %i posts that came one by one", async (count) => {
  const footed = (name, n) => [`${name}${n}`, 10 - n, `Words ${n}. ${a("http://licence.test/by")}`];
  await blogAt("http://a.test", "A", [["A", 1, `On ${a("http://licence.test/by")}, at length.`]]);
  const publish = await blogAt("http://b.test", "B", [footed("B", 0)]);
  for (let last = 2; last <= count; last++) await publish(Array.from({ length: last }, (_, n) => footed("B", n)));
  expect(await linked()).toEqual([]);
});

test("a blog's links to itself do not count, and those to its neighbour on one host do", async () => {
  const story = a("http://host.test/ann/Story");
  await blogAt("http://host.test/ann", "Ann", [
    ["Sequel", 1, story + a("http://host.test/ann/about")],
    ["Story", 5, "Once."],
  ]);
  await blogAt("http://host.test/anna", "Anna", [["Reply", 2, story + a("http://host.test/ann/about")]]);
  expect([await linked(), await linking("Story")]).toEqual([[], ["Reply"]]);
  const publish = await blogAt("http://c.test", "C", [["Note", 3, story]]);
  expect(await linked()).toEqual([["Story", "Reply", "Note"]]);
  await publish([["Note", 3, "The link is gone."]]);
  expect(await linking("Story")).toEqual(["Reply"]);
});

test("an old post keeps only its links to members", async () => {
  await blogAt("http://a.test", "A", [["Classic", 400, "Words."]]);
  await blogAt("http://b.test", "B", [
    ["Recent", 1, `${a("http://a.test/Classic")} and ${a("http://out.test/2")}`],
    ["Between", 100, "No links."],
    ["Old", 300, a("http://a.test/Classic") + a("http://out.test/1")],
  ]);
  expect([await linking("Classic"), await db().$count(postLinks)]).toEqual([["Recent", "Old"], 3]);
  await db()
    .update(posts)
    .set({ placedAt: daysAgo(20) })
    .where(eq(posts.title, "Recent"));
  await removeOldLinks();
  expect(await db().$count(postLinks)).toBe(2);
});
