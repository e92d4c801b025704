import { and } from "drizzle-orm";
import { expect, test } from "vitest";
import { hidePost } from "@/lib/membership/post-decisions";
import { serveFeed } from "@/lib/syndication/feeds";
import { followsOpml } from "@/lib/syndication/opml";
import { entry, makeBlog, postTitled, river, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { followOrMute, followPicked } from "./edit-follows";
import { issueFeedToken } from "./feed-token";
import { listFollowsAndMutes } from "./follows-and-mutes";
import { markAllRead, undoMarkAllRead } from "./mark-all-read";
import { readerOf, saveLanguages, savePreferences } from "./preferences";
import { readOrSavePost, savedBy } from "./read-and-saved";
import { countArrivals, loadReadAndSaved, timelineOf } from "./timeline";
import { countUnread } from "./unread-counts";

useDatabase();

const timeline = async (actor) => timelineOf(await readerOf(actor));
const mark = async (actor, title, how) => readOrSavePost(actor, (await postTitled(title)).id, how);
const drawPage = async (actor) => (await countUnread(await timeline(actor))).latestArrival;

async function unread(actor) {
  const found = await timeline(actor);
  const listed = await titles(and(found.filter, found.unread));
  expect((await countUnread(found)).counts.all ?? 0).toBe(listed.length);
  return listed;
}

test("a late post with an old date is unread, and an edit is not", async () => {
  const [blog, actor] = [await makeBlog("Blog", [entry("Seen")]), await makeUser()];
  await blog.publish([entry("Seen", 0, { body: "Edited" }), entry("Late", 300)]);
  expect(await unread(actor)).toEqual(["Late"]);
});

test("a new member's back catalogue is not unread", async () => {
  const actor = await makeUser();
  await makeBlog("Blog", [entry("This week", 2), entry("Last month", 30)]);
  expect(await unread(actor)).toEqual(["This week"]);
});

test("following a blog makes only its later posts unread, and leaves the rest as it was", async () => {
  const [actor, first, second] = [await makeUser(), await makeBlog("First"), await makeBlog("Second")];
  await followPicked(actor, [], [first.id]);
  await first.publish([entry("Waiting", 3)]);
  await second.publish([entry("Before", 2)]);
  await followPicked(actor, [], [first.id, second.id]);
  await second.publish([entry("After", 1), entry("Before", 2)]);
  expect(await unread(actor)).toEqual(["After", "Waiting"]);
});

test("mark all read spares what came after the page was drawn, and can be undone exactly", async () => {
  const [blog, actor] = [await makeBlog("Blog", [entry("Kept", 5)]), await makeUser()];
  await blog.publish([entry("Read", 3), entry("Fresh", 4)]);
  await mark(actor, "Read", "read");
  await mark(actor, "Kept", "unread");
  const drawn = await drawPage(actor);
  await blog.publish([entry("Since", 6)]);
  expect(await countArrivals(await readerOf(actor), drawn)).toBe(1);

  await markAllRead(actor, drawn);
  expect(await unread(actor)).toEqual(["Since"]);
  await undoMarkAllRead(actor);
  expect(await unread(actor)).toEqual(["Fresh", "Kept", "Since"]);
});

test("marking all read twice, as by a double click, can still be undone", async () => {
  const actor = await makeUser();
  await makeBlog("Blog", [entry("Post")]);
  const drawn = await drawPage(actor);
  for (let click = 0; click < 2; click++) await markAllRead(actor, drawn);
  await undoMarkAllRead(actor);
  expect(await unread(actor)).toEqual(["Post"]);
});

test("mark all read cannot reach into the future", async () => {
  const actor = await makeUser();
  await markAllRead(actor, 1e9);
  await makeBlog("Blog", [entry("Post")]);
  expect(await unread(actor)).toEqual(["Post"]);
});

test("a hidden post can be neither saved nor seen among the saved", async () => {
  const actor = await makeUser();
  await makeBlog("Blog", [entry("Post")]);
  await mark(actor, "Post", "save");
  await hidePost(await makeUser("moderator"), (await postTitled("Post")).id, "Spam");
  expect(await titles(savedBy(actor))).toEqual([]);
  await expect(mark(actor, "Post", "save")).rejects.toThrow("no longer");
});

test("one reader's choices never reach another's pages or feeds", async () => {
  const [busy, other] = [await makeUser(), await makeUser()];
  const blog = await makeBlog("Blog", [entry("A", 1, { language: "en" }), entry("B", 2), entry("C", 3)]);
  const token = await issueFeedToken(other);
  const feed = async (...subject) =>
    (await serveFeed(new Request("http://planet.test/"), "feed.json", ...subject)).text();
  await mark(other, "C", "read");
  const seenBy = async (actor) => [
    await readerOf(actor),
    await unread(actor),
    await titles(savedBy(actor)),
    await listFollowsAndMutes(actor),
    await followsOpml(actor),
    await loadReadAndSaved(
      actor.id,
      (await river()).map(({ id }) => id),
      await timeline(actor),
    ),
    await feed("timeline", token),
    await feed("planet"),
  ];
  const before = await seenBy(other);

  await followPicked(busy, [], [blog.id]);
  await followOrMute(busy, { kind: "word", name: "B" }, "mute");
  await saveLanguages(busy, ["de"]);
  await savePreferences(busy, { theme: "dark", timeZone: "Asia/Tokyo", view: "teasers", shortcuts: false });
  for (const [title, how] of [
    ["A", "save"],
    ["B", "read"],
    ["C", "unread"],
  ])
    await mark(busy, title, how);
  for (let round = 0; round < 2; round++) {
    await markAllRead(busy, await drawPage(busy));
    await undoMarkAllRead(busy);
  }
  await issueFeedToken(busy);
  expect(await seenBy(other)).toEqual(before);
  expect(await unread(busy)).toEqual(["C"]);
});
