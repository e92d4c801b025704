import { eq } from "drizzle-orm";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { removeExpiredAccountRows } from "@/lib/accounts/expiry";
import { findLink, issueLink } from "@/lib/accounts/links";
import { spend } from "@/lib/accounts/rate-limit";
import { actorOfSignIn, startSignIn } from "@/lib/accounts/sign-ins";
import { DAY } from "@/lib/base/text/dates";
import { removeOldFetchRecords } from "@/lib/blogs/fetch-history";
import { expireOldPosts } from "@/lib/posts/retention";
import { queueDueDigests } from "@/lib/readers/digest";
import { refreshBlogs } from "@/lib/refresh/refresh-blogs";
import { daysAgo, entry, feedXml, makeBlog, postTitled, refreshAll, river, titles, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { worded } from "@/test/wording";
import { db } from "./client";
import { fetches, listings, planet, posts, rateLimits, readers, signIns } from "./schema";

useDatabase();

const NOTHING_READ = { readThrough: 0, visitThrough: 0, lastVisitThrough: 0 };
const isBetween = (from, to) => (date) => date >= daysAgo(-from) && date <= daysAgo(-to);
const isNow = isBetween(0, 0.01);

describe.each([400, -400])("a machine whose clock is out by %i days", (days) => {
  function setClockWrong() {
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + days * DAY, shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
  }

  test("places, schedules and expires as any other", async () => {
    setClockWrong();
    const blog = await makeBlog("Blog", [entry("Undated", 0, { date: null }), entry("Dated", 2), entry("Old", 40)]);
    expect((await postTitled("Undated")).placedAt).toSatisfy(isNow);
    expect((await postTitled("Dated")).placedAt).toEqual(daysAgo(2));
    for (const check of [() => {}, refreshAll, () => blog.answer({ status: 500 })]) {
      await check();
      expect((await blog.row()).nextCheckAt).toSatisfy(isBetween(0, 0.3));
      expect((await blog.row()).lastSuccessAt).toSatisfy(isNow);
    }
    await db().update(planet).set({ retentionDays: 30 });
    await expireOldPosts(unhurried);
    expect(await titles()).toEqual(["Undated", "Dated"]);
  });

  test("keeps accounts' links, sign-ins and digests on time", async () => {
    const { id } = await makeUser();
    const token = (link) => new URL(link.url).searchParams.get("token");
    const earlier = await issueLink(db(), "first-admin");
    const signIn = await startSignIn(db(), id, "Browser");
    await db()
      .update(signIns)
      .set({ lastSeenAt: daysAgo(1) });
    await db()
      .insert(readers)
      .values({ userId: id, ...NOTHING_READ })
      .onConflictDoNothing();
    await db()
      .update(readers)
      .set({ digest: "daily", digestDueAt: daysAgo(1) });
    setClockWrong();
    await removeExpiredAccountRows();
    for (const link of [earlier, await issueLink(db(), "first-admin")])
      expect((await findLink(token(link), "first-admin"))?.expiresAt).toSatisfy(isBetween(1, 1.01));
    await actorOfSignIn(signIn);
    expect((await db().select().from(signIns))[0].lastSeenAt).toSatisfy(isNow);
    await queueDueDigests(AbortSignal.timeout(5000));
    expect((await db().select().from(readers))[0].digestDueAt).toSatisfy(isBetween(1, 1.01));
  });
});

describe("after the database's own clock ran ahead", () => {
  const future = daysAgo(-400);

  test.each(["due", "all", "requested"])("a refresh of “%s” reaches the blog, once", async (which) => {
    const blog = await makeBlog("Blog", [entry("Post")]);
    await blog.set({ nextCheckAt: future, retryAfter: future, lastCheckAt: future, checkRequestedAt: future });
    await blog.set({ leaseId: crypto.randomUUID(), leaseUntil: future });
    expect(await refreshBlogs({ which, signal: AbortSignal.timeout(5000) })).toMatchObject({
      checked: 1,
      remaining: 0,
    });
    expect((await blog.row()).checkRequestedAt).toBeNull();
  });

  test("a moderator's interval of a week is still kept", async () => {
    await makeBlog("Blog", [entry("Post")], { intervalMinutes: 10_080 });
    expect((await refreshBlogs({ which: "due" })).checked).toBe(0);
  });

  test("a busy day is not taken for a flood", async () => {
    const blog = await makeBlog("Blog", [entry("Known", 9)]);
    await blog.set({ lastSuccessAt: future });
    await blog.publish([1, 2, 3, 4, 5, 6].map((n) => entry(`Post ${n}`, n / 10)).concat(entry("Known", 9)));
    expect(await titles()).toHaveLength(7);
  });

  test("a post that it placed in the future comes back to the present", async () => {
    const blog = await makeBlog("Blog", [entry("Undated", 0, { date: null }), entry("Dated", 2)]);
    const { id } = await postTitled("Undated");
    await db().update(posts).set({ placedAt: future }).where(eq(posts.id, id));
    await db().update(listings).set({ placedAt: future }).where(eq(listings.postId, id));
    await blog.set({ lastPostAt: future });
    await refreshAll();
    expect(await river()).toMatchObject([{ placedAt: expect.toSatisfy(isNow) }, { placedAt: daysAgo(2) }]);
    expect((await blog.row()).lastPostAt).toSatisfy(isNow);
  });

  test("digests go on, and nobody stays locked out", async () => {
    await db()
      .insert(readers)
      .values({ userId: (await makeUser()).id, ...NOTHING_READ })
      .onConflictDoNothing();
    await db().update(readers).set({ digest: "weekly", digestDueAt: future });
    await queueDueDigests(unhurried);
    expect((await db().select().from(readers))[0].digestDueAt).toSatisfy(isBetween(7, 7.01));
    await spend("check-now", 1);
    await db().update(rateLimits).set({ points: 99, expire: future.getTime() });
    await removeExpiredAccountRows();
    await expect(spend("check-now", 1)).resolves.toBeUndefined();
  });
});

test("when the database's clock has just leapt ahead, no post expires", async () => {
  await makeBlog("Blog", [entry("Recent", 402), entry("Old", 440)]);
  await db()
    .update(fetches)
    .set({ at: daysAgo(400) });
  await db().update(planet).set({ retentionDays: 30 });
  await refreshAll();
  await removeOldFetchRecords();
  await expireOldPosts(unhurried);
  expect(await titles()).toEqual(["Recent"]);
});

test("while the database's clock is behind, nothing is placed, and the blog is not blamed", async () => {
  const blog = await makeBlog("Blog", [entry("Known")]);
  await blog.set({ lastSuccessAt: daysAgo(-400) });
  const answer = {
    body: feedXml([entry("New", -400), entry("Known")]),
    headers: { date: daysAgo(-401).toUTCString() },
  };
  expect(worded((await blog.answer(answer)).failures)).toMatchObject([{ message: expect.stringContaining("clock") }]);
  expect([await titles(), (await blog.row()).failures]).toEqual([["Known"], 0]);
});
