import { describe, expect, test } from "vitest";
import { settleHeldPosts } from "@/lib/membership/held-posts";
import { listHeldPosts } from "@/lib/membership/post-visibility";
import { daysAgo, entry, mailTo, makeBlog, postTitled, river, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";

useDatabase();

const known = entry("Known", 50);
const batch = (count, dateOf) => Array.from({ length: count }, (_, n) => entry(`Post ${n}`, 0, { date: dateOf(n) }));

describe("a post's place", () => {
  test("is its own date, also when it arrives late", async () => {
    const blog = await makeBlog("Blog", [known]);
    await blog.publish([entry("Late", 90), known]);
    expect((await river()).map(({ placedAt }) => placedAt)).toEqual([daysAgo(50), daysAgo(90)]);
  });

  test.each([
    ["missing", null],
    ["in the future", daysAgo(-400)],
  ])("is the moment it is seen when its date is %s", async (_name, date) => {
    const blog = await makeBlog("Blog", [known]);
    const start = Date.now();
    await blog.publish([entry("Odd", 0, { date }), known]);
    expect((await postTitled("Odd")).placedAt.getTime()).toSatisfy((time) => time >= start && time <= Date.now());
  });

  const page = (title, date) => entry(title, 0, { date: null, extra: `<pubDate>${date}</pubDate>` });

  test.each([
    "Mon, 01 Jan 0001 00:00:00 +0000",
    "0001-01-01T00:00:00Z",
    "0000-00-00 00:00:00",
    "Wed, 30 Nov -0001 00:00:00 +0000",
    "Thu, 01 Jan 1970 00:00:00 GMT",
    "Wed, 31 Dec 1969 19:00:00 -0500",
    "1899-12-30",
    "1980-01-01T00:00:00Z",
    "9999-12-31T23:59:59Z",
    "0",
  ])("is below all its blog's real posts when it is dated %s", async (date) => {
    const blog = await makeBlog("Blog", [page("About", date), known, entry("First", 300)]);
    await blog.publish([page("Privacy", date), entry("New"), known]);
    expect(await titles()).toEqual(["New", "Known", "First", "About", "Privacy"]);
    expect((await postTitled("Privacy")).statedAt).toBeNull();
  });

  test("is the moment it is seen when the feed has nothing but stand-ins for dates", async () => {
    const blog = await makeBlog("Blog", [page("First", "1970-01-01")]);
    await blog.publish([page("Second", "1970-01-01"), page("First", "1970-01-01")]);
    expect(await titles()).toEqual(["Second", "First"]);
  });

  test("is its date of update when that of publication is a stand-in", async () => {
    const extra = `<pubDate>1970-01-01</pubDate><atom:updated>${daysAgo(3).toISOString()}</atom:updated>`;
    await makeBlog("Blog", [entry("Post", 0, { date: null, extra })]);
    expect((await postTitled("Post")).placedAt).toEqual(daysAgo(3));
  });

  test("is spread back in feed order for the undated entries of a first fetch", async () => {
    await makeBlog("Other", [entry("Other", 1.5)]);
    await makeBlog(
      "Blog",
      batch(3, () => null),
    );
    expect(await titles()).toEqual(["Post 0", "Post 1", "Other", "Post 2"]);
  });

  test("follows the feed's order among entries of one date", async () => {
    await makeBlog(
      "Blog",
      batch(3, () => daysAgo(1)),
    );
    expect(await titles()).toEqual(["Post 0", "Post 1", "Post 2"]);
  });
});

describe("a flood", () => {
  const oneDate = () => daysAgo(1);

  test.each([
    ["is six posts of one date", batch(6, oneDate), {}, 0],
    ["is six undated posts", batch(6, () => null), {}, 0],
    ["is six old posts", batch(6, (n) => daysAgo(8 + n)), {}, 0],
    ["is six posts of the future", batch(6, (n) => daysAgo(-1 - n)), {}, 0],
    ["spares the fresh post that comes with it", [entry("Fresh"), ...batch(6, (n) => daysAgo(99 + n))], {}, 1],
    ["is not five posts", batch(5, oneDate), {}, 5],
    ["is not a busy day", batch(30, (n) => daysAgo(n / 30)), {}, 30],
    ["is not weeks of downtime", batch(20, (n) => daysAgo(n + 1)), { lastSuccessAt: daysAgo(14) }, 20],
    ["can have a higher threshold", batch(10, oneDate), { holdThreshold: 10 }, 10],
    ["can have a lower threshold", batch(2, oneDate), { holdThreshold: 1 }, 0],
  ])("%s", async (_name, entries, columns, shown) => {
    const blog = await makeBlog("Blog", [known]);
    await blog.set({ holdThreshold: 5, ...columns });
    await blog.publish([...entries, known]);
    expect(await river()).toHaveLength(shown + 1);
  });

  test("is not a first fetch", async () => {
    await makeBlog("Blog", batch(20, oneDate));
    expect(await river()).toHaveLength(20);
  });

  async function flooded() {
    const owner = await makeUser();
    const blog = await makeBlog("Blog", [known], { ownerId: owner.id });
    await blog.publish([...batch(6, oneDate), known]);
    const ids = (await listHeldPosts(owner, blog.id)).map(({ id }) => id);
    const settle = (actor, verdict, postIds = []) =>
      settleHeldPosts(actor, { id: blog.id, verdict, posts: postIds, reason: "", throughId: Math.max(...ids) });
    return { owner, blog, ids, settle };
  }

  test("stays held through later fetches and edits, and its owner is told once", async () => {
    const { owner, blog } = await flooded();
    await blog.publish([entry("Fresh"), ...batch(6, () => daysAgo(2)), known]);
    expect(await titles()).toEqual(["Fresh", "Known"]);
    expect(await mailTo(owner)).toMatchObject([{ subject: "6 posts held from Blog" }]);
  });

  test("is released in part or discarded by its owner, and by no stranger", async () => {
    const { owner, blog, ids, settle } = await flooded();
    await expect(settle(await makeUser(), "release")).rejects.toThrow("owner or a moderator");
    await settle(owner, "release", [ids[0]]);
    await settle(owner, "discard");
    expect(await listHeldPosts(owner, blog.id)).toEqual([]);
    expect(await titles()).toEqual(["Post 0", "Known"]);
  });

  test("is released only as far as it was seen", async () => {
    const { owner, blog, settle } = await flooded();
    await blog.publish([...batch(12, oneDate), known]);
    await settle(owner, "release");
    expect(await listHeldPosts(owner, blog.id)).toHaveLength(6);
  });
});
