import { expect, test } from "vitest";
import { db } from "@/db/client";
import { moderationLog } from "@/db/schema";
import { settleHeldPosts } from "@/lib/membership/held-posts";
import { loadInbox } from "@/lib/moderation/inbox";
import { entry, feedXml, mailTo, makeBlog, makeSite, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { worded } from "@/test/wording";
import { domainOf } from "./takeover";

useDatabase();

const [known, spam] = [entry("Known", 9), entry("Spam")];
const RELEASE = { verdict: "release", throughId: 99, posts: [], reason: "" };
const redirectTo = async (entries) => ({
  status: 301,
  headers: { location: (await makeSite("127.0.0.2")).serve("/feed", feedXml(entries)) },
});

test.each([
  ["another title", async () => feedXml([spam], { title: "Casino" }), /title changed from “Test blog” to “Casino”/],
  ["another site", async () => feedXml([spam], { site: "http://casino.test/" }), /site changed .* to casino.test/],
  ["a redirect to another domain", () => redirectTo([spam]), /redirects from 127.0.0.1 to 127.0.0.2/],
])("no known post and %s holds new posts, and the inbox says why", async (_name, reply, why) => {
  const blog = await makeBlog("Blog", [known]);
  await blog.answer(await reply());
  expect(await titles()).toEqual(["Known"]);
  const { held } = await loadInbox(await makeUser("moderator"));
  expect(worded(held)).toMatchObject([
    { count: 1, flagReason: expect.stringMatching(why), samples: [{ title: "Spam" }] },
  ]);
});

test("an honest move that keeps its posts needs nobody", async () => {
  const blog = await makeBlog("Blog", [known]);
  const moved = { ...known, id: "new", link: "http://new.test/known" };
  await blog.publish([entry("Moved"), moved], { title: "New name", site: "http://new.test/" });
  expect(await titles()).toEqual(["Moved", "Known"]);
});

test("a feed whose posts all turn over is no takeover", async () => {
  const blog = await makeBlog("Blog", [known]);
  await blog.publish([entry("Next")]);
  expect(await titles()).toEqual(["Next", "Known"]);
});

test("an empty feed in between does not teach the guard the new name", async () => {
  const blog = await makeBlog("Blog", [known]);
  for (const entries of [[], [spam]]) await blog.publish(entries, { title: "Casino" });
  expect(await titles()).toEqual(["Known"]);
});

test("a flagged feed can neither rewrite old posts nor move the blog", async () => {
  const blog = await makeBlog("Blog", [known]);
  await blog.answer(await redirectTo([spam]));
  const redirect = await redirectTo([spam, { ...known, title: "Pills" }]);
  for (let sighting = 0; sighting < 3; sighting++) await blog.answer(redirect);
  expect(await titles()).toEqual(["Known"]);
  expect((await blog.row()).feedUrl).toBe(blog.feedUrl);
});

async function flagged(owner) {
  const blog = await makeBlog("Blog", [known], { ownerId: owner.id });
  await blog.publish([spam], { title: "Casino" });
  return blog;
}

test("the owner is told but cannot release; a moderator can, and the blog is trusted again", async () => {
  const owner = await makeUser();
  const blog = await flagged(owner);
  expect(await mailTo(owner)).toMatchObject([{ body: expect.stringContaining("looks like another site") }]);
  await expect(settleHeldPosts(owner, { ...RELEASE, id: blog.id })).rejects.toThrow("only a moderator");
  await settleHeldPosts(await makeUser("moderator"), { ...RELEASE, id: blog.id });
  await blog.publish([entry("Next", 0)], { title: "Casino" });
  expect(await titles()).toEqual(["Next", "Spam", "Known"]);
});

test("discarding leaves the blog flagged", async () => {
  const blog = await flagged(await makeUser());
  await settleHeldPosts(await makeUser("moderator"), { ...RELEASE, id: blog.id, verdict: "discard" });
  await blog.publish([entry("More spam"), spam], { title: "Casino" });
  expect(await titles()).toEqual(["Known"]);
});

test("a moderator who releases their own flagged blog is logged", async () => {
  const owner = await makeUser("moderator");
  await settleHeldPosts(owner, { ...RELEASE, id: (await flagged(owner)).id });
  expect(await db().select().from(moderationLog)).toMatchObject([{ action: "release", actorId: owner.id }]);
});

test("a domain is what one party owns", () => {
  expect(domainOf("https://feeds.example.co.uk/x")).toBe("example.co.uk");
  expect(domainOf("https://someone.github.io/feed")).toBe("someone.github.io");
});
