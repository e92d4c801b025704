import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { blogs, categories, channels, deliveries, listings, posts, reports } from "@/db/schema";
import { setOptedOut } from "@/lib/membership/opt-out";
import { changePosts } from "@/lib/posts/listings";
import { daysAgo, entry, makeBlog, makeCategory, postTitled, titles } from "@/test/blogs";
import { announceLater, announceNow, makeChannel, makeWriter } from "@/test/channels";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";

useDatabase();

const change = (title, values) => db().transaction((tx) => changePosts(tx, title && eq(posts.title, title), values));
const numbered = (count, from = 0) => Array.from({ length: count }, (_, n) => `Post ${from + n}`);
/** What a channel shows after a round, without the opening words and the link. */
const heard = async (channel) => {
  await announceNow();
  return channel.shown().map((text) => text.split("\n")[0].replace(/^New on .*?: /, ""));
};

test("a post waits out the delay, in which hiding and undoing both count", async () => {
  const [channel, blog] = [await makeChannel("mastodon", { delayMinutes: 15 }), await makeWriter()];
  await blog.write("Spam", "Mistaken", "Good");
  await change("Spam", { hiddenBy: "moderator" });
  await change("Mistaken", { hiddenBy: "moderator" });
  expect(await heard(channel)).toEqual([]);
  await change("Mistaken", { hiddenBy: null });
  await db()
    .update(listings)
    .set({ arrivedAt: daysAgo(16 / 1440) });
  expect(await heard(channel)).toEqual(["Mistaken", "Good"]);
});

test("nothing is announced from before the channel, from a blog's joining, or for an old post or an edit", async () => {
  const blog = await makeWriter();
  await blog.write("Earlier");
  const channel = await makeChannel();
  await makeBlog("Two", [entry("Brought along", 0)]);
  blog.entries[0].title = "Edited";
  await blog.write(entry("From the attic", 30));
  expect(await titles()).toHaveLength(4);
  expect(await heard(channel)).toEqual([]);
});

test("the first post of a blog that joined empty is announced", async () => {
  const [channel, blog] = [await makeChannel(), await makeBlog("One", [])];
  await blog.publish([entry("Hello")]);
  expect(await heard(channel)).toEqual(["Hello"]);
});

test.each([null, "owner"])("a released flood is not announced (hand-picked by %s)", async (handPickedBy) => {
  const [channel, blog] = [await makeChannel(), await makeWriter()];
  await blog.set({ handPickedBy });
  await blog.write(...numbered(6).map((title) => entry(title, 0, { date: null })));
  await change(undefined, { heldFor: null });
  expect(await titles()).toHaveLength(7);
  expect(await heard(channel)).toEqual([]);
});

test("a hand-picked post is announced when it is let in, and not again after it was hidden and shown", async () => {
  const [channel, blog] = [await makeChannel(), await makeWriter()];
  await blog.set({ handPickedBy: "owner" });
  await blog.write("Picked");
  expect(await heard(channel)).toEqual([]);
  await change("Picked", { heldFor: null });
  expect(await heard(channel)).toEqual(["Picked"]);
  for (const hiddenBy of ["owner", null]) {
    await change("Picked", { hiddenBy });
    expect(await heard(channel)).toEqual([]);
  }
});

test("an article that two blogs carry is announced once", async () => {
  const [channel, one, two] = [await makeChannel(), await makeWriter(), await makeWriter("Two")];
  for (const blog of [one, two]) {
    await blog.write(entry("Shared", 1, { link: "http://two.test/shared" }));
    expect(await heard(channel)).toEqual(["Shared"]);
  }
});

test("a channel keeps to its categories and languages, also when a category is deleted", async () => {
  const [one, two] = [await makeWriter(), await makeWriter("Two")];
  const sky = await makeCategory("Sky", [one]);
  const [skyOnly, german] = [
    await makeChannel("matrix", { categoryIds: sky.id }),
    await makeChannel("matrix", { languages: "de" }),
  ];
  await one.write("Comet");
  await two.write(entry("Suppe", 1, { language: "de-AT" }));
  expect([await heard(skyOnly), await heard(german)]).toEqual([["Comet"], ["Suppe"]]);
  await db().delete(categories);
  await two.write("Bread");
  expect(await heard(skyOnly)).toEqual(["Comet"]);
});

test("an owner's opting out stops even what waits, and no moderator can undo it", async () => {
  const owner = await makeUser("reader");
  const [channel, blog] = [await makeChannel(), await makeWriter("One", { ownerId: owner.id })];
  await blog.write("Waiting");
  channel.mishaps.push([503]);
  await announceNow();
  await setOptedOut(owner, { id: blog.id, optedOut: true, reason: "" });
  await expect(setOptedOut(channel.admin, { id: blog.id, optedOut: false, reason: "More" })).rejects.toThrow(
    /only they/,
  );
  await blog.write("Quiet");
  await announceLater();
  await setOptedOut(owner, { id: blog.id, optedOut: false, reason: "" });
  await blog.write("Loud");
  expect(await heard(channel)).toEqual(["Loud"]);
  expect(await channel.states()).toEqual(["skipped", "sent"]);
});

test("all that gathers during an outage becomes one summary", async () => {
  const [channel, blog] = [await makeChannel(), await makeWriter()];
  for (const batch of [numbered(2), numbered(5, 2), numbered(1, 7)]) {
    await blog.write(...batch);
    channel.mishaps.push([503]);
    await announceLater();
  }
  await announceLater();
  expect(await heard(channel)).toEqual([expect.stringMatching(/^There are 8 new posts on /)]);
});

test("a steady trickle is held back after ten, and then summed up", async () => {
  const [channel, blog] = [await makeChannel(), await makeWriter()];
  for (let round = 0; round < 4; round++) await blog.write(...numbered(5, round * 5)).then(announceNow);
  expect(channel.shown()).toHaveLength(10);
  await db()
    .update(deliveries)
    .set({ createdAt: daysAgo(1) });
  expect((await heard(channel)).slice(10)).toEqual([expect.stringMatching(/^There are 10 new posts/)]);
});

test("a deleted blog's announcements are taken down and leave no words behind, but an expired post's stays", async () => {
  const [channel, one, two] = [await makeChannel(), await makeWriter(), await makeWriter("Two")];
  await one.write("Leaving");
  await two.write("Ageing");
  await announceNow();
  await db().delete(blogs).where(eq(blogs.id, one.id));
  await change("Ageing", { expiredAt: daysAgo(0) });
  expect(await heard(channel)).toEqual(["Ageing"]);
  expect(JSON.stringify(await db().select().from(deliveries))).not.toContain("Leaving");
});

test("the moderators' channel says that something waits, quotes nothing, and does not nag", async () => {
  const [channel, blog] = [await makeChannel("slack", { carries: "inbox" }), await makeWriter()];
  await blog.write("A", "B");
  const report = async (title) =>
    db()
      .insert(reports)
      .values({ postId: (await postTitled(title)).id, userId: channel.admin.id, reason: "Spam" });
  expect(await heard(channel)).toEqual([]);
  await report("A").then(announceNow);
  await report("B");
  expect(await heard(channel)).toEqual([expect.stringMatching(/^Something is waiting for a moderator on [^:]+\.$/)]);
  await db()
    .update(channels)
    .set({ inboxToldAt: daysAgo(1) });
  expect(await heard(channel)).toHaveLength(2);
});

test("an announcement is taken down when a moderator hides the copy that has come to stand in for its post", async () => {
  const [channel, one, two] = [await makeChannel(), await makeWriter(), await makeWriter("Two")];
  await two.set({ approvedUrl: "http://two.test/" });
  for (const blog of [one, two]) {
    await blog.write(entry("Shared", 1, { link: "http://two.test/shared" }));
    expect(await heard(channel)).toEqual(["Shared"]);
  }
  await db().transaction((tx) => changePosts(tx, eq(posts.blogId, two.id), { hiddenBy: "moderator" }));
  expect(await titles()).not.toContain("Shared");
  expect(await heard(channel)).toEqual([]);
});

test("a post that was hidden when its delay ended is not announced later, with no time for a moderator to act", async () => {
  const [channel, blog] = [await makeChannel(), await makeWriter()];
  await blog.write("Late");
  for (const hiddenBy of ["owner", null]) {
    await change("Late", { hiddenBy });
    expect(await heard(channel)).toEqual([]);
  }
});

test("a receiver that fails only on removals still hears of new posts", async () => {
  const [channel, blog] = [await makeChannel("webhook"), await makeWriter()];
  await blog.write("Spam").then(announceNow);
  await change("Spam", { hiddenBy: "moderator" });
  channel.mishaps.push([500]);
  await announceNow();
  await blog.write("Good");
  channel.mishaps.push([204], [500]);
  await announceLater();
  expect(await channel.states()).toEqual(["left-up", "sent"]);
});

test("the wide signs of Japanese text make no hashtag or mention", async () => {
  const [channel, blog] = [await makeChannel(), await makeWriter()];
  await blog.write("＃タグ ＠name");
  expect(await heard(channel)).toEqual(["＃\u200bタグ ＠\u200bname"]);
});

test("an edit starts the delay again for that post alone, and its last title is the one announced", async () => {
  const [channel, blog] = [await makeChannel("mastodon", { delayMinutes: 15 }), await makeWriter()];
  const past = daysAgo(16 / 1440);
  await blog.write("Harmless", "Other");
  await db().update(listings).set({ arrivedAt: past });
  for (const title of ["Slipped in", "Mended"]) {
    blog.entries[1].title = title;
    await blog.write();
    expect(await heard(channel)).toEqual(["Other"]);
  }
  await change("Mended", { editedAt: past });
  expect(await heard(channel)).toEqual(["Other", "Mended"]);
});
