import { and, eq, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { readers, readMarks } from "@/db/schema";
import { translatorFor } from "@/lib/base/messages/translator";
import { findPage } from "@/lib/rivers/paging";
import { daysAgo, entry, makeBlog, makeCategory, postTitled, titles, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { followOrMute, undoFollowChange } from "./edit-follows";
import { changeCode, changeField, noticeOf } from "./follow-changes";
import { compactReadMarks, markPartRead, undoMarkAllRead } from "./mark-all-read";
import { readerOf } from "./preferences";
import { storeMarks } from "./read-and-saved";
import { timelineOf } from "./timeline";
import { findPart, listParts, partSchema } from "./timeline-parts";
import { countUnread } from "./unread-counts";
import { placeVisitLine } from "./visits";

useDatabase();

const timeline = async (actor) => timelineOf(await readerOf(actor));
const counted = async (actor) => countUnread(await timeline(actor));
const choose = (actor, { id }, stance = "follow") => followOrMute(actor, { kind: "blog", name: String(id) }, stance);
const mark = async (actor, how, title) => storeMarks(actor, [[how, (await postTitled(title)).id]]);

async function unread(actor, part?) {
  const found = await timeline(actor);
  return titles(and(found.filter, found.unread, part));
}

async function sideColumn(actor) {
  const found = await counted(actor);
  const { parts } = await listParts(await timeline(actor), found);
  return Object.fromEntries(parts.map(({ name, countKey }) => [name, found.counts[countKey] ?? 0]));
}

/** Far quicker than a feed of that many. */
async function addPosts(blog, count: number) {
  await db().execute(sql`
    with added as (
      insert into posts (blog_id, content_hash, teaser, authors, tags, direction, attachments, placed_at)
      select ${blog.id}, '', '', '{}', '{}', 'ltr', '[]', now() from generate_series(1, ${count}::int) returning id)
    insert into listings (post_id, shown, placed_at, arrival, public_id, blog_id, tag_keys, author_keys)
    select id, true, now(), nextval('arrivals'), id::text, ${blog.id}, '{}', '{}' from added`);
}

test("each followed thing counts the posts that choosing it shows", async () => {
  const [actor, kiln, tides, quiet] = [
    await makeUser(),
    await makeBlog("Kiln"),
    await makeBlog("Tides"),
    await makeBlog("Quiet"),
  ];
  const crafts = await makeCategory("Crafts", [kiln]);
  for (const blog of [tides, quiet]) await choose(actor, blog);
  await followOrMute(actor, { kind: "category", name: String(crafts.id) }, "follow");
  await followOrMute(actor, { kind: "tag", name: "Salt Glaze" }, "follow");
  await followOrMute(actor, { kind: "author", name: "Ann" }, "follow");
  await followOrMute(actor, { kind: "word", name: "spoiler" }, "mute");
  await kiln.publish([entry("Firing", 1, { tags: ["salt glaze"] }), entry("Shelves", 2), entry("A spoiler", 3)]);
  await tides.publish([entry("Salt", 1, { tags: ["Salt glaze"], author: "Ann" })]);
  expect(await sideColumn(actor)).toEqual({ Crafts: 2, "Salt Glaze": 2, Ann: 1, Tides: 1, Quiet: 0 });

  const found = await counted(actor);
  for (const { path, countKey } of (await listParts(await timeline(actor), found)).parts) {
    const part = await findPart(partSchema.parse(Object.fromEntries(new URL(path, "http://x.test").searchParams)));
    expect(await unread(actor, part.filter)).toHaveLength(found.counts[countKey] ?? 0);
  }
});

test("counts are true up to 999, however many wait in another blog", async () => {
  const [actor, flood, busy] = [await makeUser(), await makeBlog("Flood"), await makeBlog("Busy")];
  for (const blog of [flood, busy]) await choose(actor, blog);
  await addPosts(flood, 2100);
  await addPosts(busy, 999);
  expect(await sideColumn(actor)).toEqual({ Flood: 1000, Busy: 999 });
  expect(await counted(actor)).toMatchObject({ counts: { all: 1000 }, partial: false });
});

test("following blogs one by one, and undoing a mute or an unfollow, keeps what was unread", async () => {
  const actor = await makeUser();
  const [first, second] = [
    await makeBlog("First", [entry("One", 1), entry("Seen", 2)]),
    await makeBlog("Second", [entry("Two", 3)]),
  ];
  await mark(actor, "pass", "Seen");
  const change = await choose(actor, first);
  expect((await noticeOf(actor, change, translatorFor("en"))).text).toBe(
    "You follow “First”. Your timeline is now only what you follow.",
  );
  expect(await unread(actor)).toEqual(["One"]);
  expect((await noticeOf(actor, await choose(actor, second), translatorFor("en"))).text).toBe("You follow “Second”.");
  await first.publish([entry("Later", 0)]);
  for (const stance of ["mute", null]) {
    const undone = changeField.parse(changeCode(await choose(actor, first, stance)));
    await undoFollowChange(actor, undone);
    expect(await unread(actor)).toEqual(["Later", "One", "Two"]);
    expect(await noticeOf(actor, undone, translatorFor("en"))).toBeNull();
  }
});

test("moving past spares a post marked unread by hand, also after one blog is marked read and that is undone", async () => {
  const actor = await makeUser();
  await makeBlog("Kiln", [entry("Kept", 1), entry("Plain", 2)]);
  await makeBlog("Tides", [entry("Other", 3)]);
  await mark(actor, "unread", "Kept");
  const { filter } = await findPart(partSchema.parse({ blog: "kiln" }));
  for (let click = 0; click < 2; click++) await markPartRead(actor, (await counted(actor)).latestArrival, filter);
  expect(await unread(actor)).toEqual(["Other"]);
  await undoMarkAllRead(actor);
  expect(await unread(actor)).toEqual(["Kept", "Plain", "Other"]);
  for (const title of ["Kept", "Plain"]) await mark(actor, "pass", title);
  await storeMarks(actor, [
    ["pass", 999],
    ["save", 999],
  ]);
  expect(await unread(actor)).toEqual(["Kept", "Other"]);
});

test("many marks are folded into few between visits, and nothing changes for the reader", async () => {
  const actor = await makeUser();
  const blog = await makeBlog("Blog", [entry("Kept", 1), entry("Waiting", 2)]);
  await addPosts(blog, 1100);
  await storeMarks(
    actor,
    (await db().execute(sql`select id from posts where title is null`)).map(({ id }) => ["pass", Number(id)]),
  );
  await mark(actor, "unread", "Kept");
  await db()
    .update(readers)
    .set({ visitedAt: daysAgo(0.5) })
    .where(eq(readers.userId, actor.id));
  await compactReadMarks(unhurried);
  expect([await unread(actor), await db().$count(readMarks)]).toEqual([["Kept", "Waiting"], 2]);
  for (const title of ["Kept", "Waiting"]) await mark(actor, "pass", title);
  expect(await unread(actor)).toEqual(["Kept"]);
});

test("the line stays where the last visit ended until the next one begins", async () => {
  const [actor, blog] = [await makeUser(), await makeBlog("Blog", [entry("Old", 2)])];
  async function line(paging = {}) {
    const [{ river }, { latestArrival }] = [await timeline(actor), await counted(actor)];
    return placeVisitLine(await readerOf(actor), river, { size: 5, ...paging }, latestArrival);
  }
  expect(await line()).toBeUndefined();
  await blog.publish([entry("New", 1), entry("Old", 2)]);
  const [old, fresh] = [(await postTitled("Old")).id, (await postTitled("New")).id];
  expect([await line(), await line(), await line({ oldestFirst: true })]).toEqual([old, old, fresh]);
  await db()
    .update(readers)
    .set({ visitedAt: daysAgo(1) });
  expect(await line()).toBeUndefined();
});

test("oldest first pages forwards and back", async () => {
  const actor = await makeUser();
  await makeBlog(
    "Blog",
    [5, 4, 3, 2, 1].map((age) => entry(`Age ${age}`, age)),
  );
  const page = async (paging) => findPage((await timeline(actor)).river(), { size: 2, oldestFirst: true, ...paging });
  const first = await page({});
  const second = await page({ after: first.newer });
  const third = await page({ after: second.newer });
  const newestFirst = await page({ size: 5, oldestFirst: false });
  expect([...first.ids, ...second.ids, ...third.ids]).toEqual(newestFirst.ids.toReversed());
  expect([first.older, third.newer]).toEqual([null, null]);
  expect([await page({ before: third.older }), await page({ before: second.older })]).toEqual([second, first]);
});
