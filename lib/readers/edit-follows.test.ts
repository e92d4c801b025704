import { expect, test } from "vitest";
import { inEnglish } from "@/lib/base/messages/translator";
import { followList } from "@/lib/moving-in/follow-list";
import { entry, makeBlog, postTitled, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { followOrMute } from "./edit-follows";
import { followOrMuteOf, listFollowsAndMutes } from "./follows-and-mutes";
import { readerOf } from "./preferences";
import { explainTimelineMatch, timelineOf } from "./timeline";

useDatabase();

const timeline = async (actor) => titles((await timelineOf(await readerOf(actor))).filter);

test("a muted phrase is whole words, blind to case and accents, and can be undone", async () => {
  await makeBlog("Blog", [entry("Crème Brûlée!", 1), entry("Creme brulees", 2), entry("Creme", 3, { body: "Brulee" })]);
  const actor = await makeUser();
  await followOrMute(actor, { kind: "word", name: "creme BRULEE" }, "mute");
  expect(await timeline(actor)).toEqual(["Creme brulees", "Creme"]);
  const { id } = await postTitled("Crème Brûlée!");
  expect(inEnglish(await explainTimelineMatch(actor, await readerOf(actor), id))).toContain(
    "you muted the word “creme BRULEE”",
  );
  await followOrMute(actor, (await listFollowsAndMutes(actor))[0], null);
  expect(await timeline(actor)).toHaveLength(3);
});

test("muting what was followed replaces the follow, however it is spelled", async () => {
  const actor = await makeUser();
  await followOrMute(actor, { kind: "tag", name: "Node.js" }, "follow");
  await followOrMute(actor, { kind: "tag", name: "node js" }, "mute");
  expect(await followOrMuteOf(actor, { kind: "tag", name: "NODE-JS" })).toBe("mute");
  expect(await listFollowsAndMutes(actor)).toHaveLength(1);
});

test.each([
  [{ kind: "blog", name: "99" }, "follow", "no longer on the planet"],
  [{ kind: "category", name: "1 or true" }, "mute", "no longer on the planet"],
  [{ kind: "word", name: "%" }, "mute", "letter or digit"],
  [{ kind: "word", name: "cats" }, "follow", "not followed"],
])("refuses %o", async (subject, stance, why) => {
  await expect(followOrMute(await makeUser(), subject, stance)).rejects.toThrow(why);
});

test("a feed reader's list follows the members in it, by feed or by site", async () => {
  const [byFeed] = [
    await makeBlog("Feed"),
    await makeBlog("Site", null, { siteUrl: "http://site.test/" }),
    await makeBlog("Other"),
  ];
  const actor = await makeUser();
  const list = `<opml><body><outline xmlUrl="${byFeed.feedUrl}/"/><outline xmlUrl="http://stranger.test/feed"/>
    <outline xmlUrl="http://site.test/other.xml" htmlUrl="http://site.test"/></body></opml>`;
  expect(await followList(actor, Buffer.from(list))).toEqual({ followed: 2, listed: 3 });
  expect(await listFollowsAndMutes(actor)).toMatchObject([{ label: "Feed" }, { label: "Site" }]);
});

test("a long list of follows brings those blogs' posts, less mutes, and no others", async () => {
  const actor = await makeUser();
  const names = Array.from({ length: 22 }, (_, n) => `Blog ${n}`);
  for (const [n, name] of names.entries()) {
    const { id } = await makeBlog(name, [entry(name, n + 1)]);
    if (n < 21) await followOrMute(actor, { kind: "blog", name: String(id) }, n < 20 ? "follow" : "mute");
  }
  expect(await timeline(actor)).toEqual(names.slice(0, 20));
  const { id } = await postTitled("Blog 21");
  expect(inEnglish(await explainTimelineMatch(actor, await readerOf(actor), id))).toContain(
    "nothing that you follow brings it",
  );
});
