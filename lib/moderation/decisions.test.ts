import { sql } from "drizzle-orm";
import { expect, onTestFinished, test } from "vitest";
import { db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { blogs, moderationLog, requests } from "@/db/schema";
import { TooLate } from "@/lib/audit/decision-records";
import { submissionHistory } from "@/lib/membership/submission-history";
import { submitBlog } from "@/lib/membership/submitting";
import { refreshBlogs } from "@/lib/refresh/refresh-blogs";
import { daysAgo, entry, feedXml, mailTo, makeCategory, makeSite, river } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { decide } from "./decisions";
import { loadInbox } from "./inbox";

useDatabase();

async function waiting() {
  const [blogger, moderator, category] = [await makeUser(), await makeUser("moderator"), await makeCategory("People")];
  const feedUrl = (await makeSite()).serve("/feed", feedXml([entry("Post", 400)], { site: "" }));
  const submit = () => submitBlog(blogger, { feedUrl, name: "Notes", categories: [category.id, 99], note: "Hello" });
  await submit();
  return { blogger, moderator, submit, id: (await submissionHistory(blogger))[0].id };
}

test("approval makes the submitter owner, and has the back catalogue fetched under its own dates", async () => {
  const { blogger, moderator, id } = await waiting();
  await decide(moderator, { id, verdict: "approved", reason: "" });
  await refreshBlogs({ which: "requested" });
  expect(await river()).toMatchObject([
    { placedAt: daysAgo(400), blog: { name: "Notes" }, categories: [{ name: "People" }] },
  ]);
  expect(await db().select().from(blogs)).toMatchObject([{ ownerId: blogger.id }]);
  expect(await mailTo(blogger)).toMatchObject([{ subject: "Your submission of Notes was approved" }]);
});

test("a decision waits for a submitter who is replacing the request, and does not deadlock with them", async () => {
  const { moderator, id } = await waiting();
  const blocked = async () => (await db().execute("select from pg_locks where not granted")).length;
  const { decided } = await db().transaction(async (tx) => {
    await takeLock(tx, "members");
    const decided = decide(moderator, { id, verdict: "approved", reason: "" });
    await expect.poll(blocked).toBeGreaterThan(0);
    await tx.update(requests).set({ state: "withdrawn" });
    return { decided };
  });
  await expect(decided).rejects.toThrow("changed while you were looking");
});

test.each(["rejected", "changes"])("%s needs a reason, and the submitter can try again", async (verdict) => {
  const { blogger, moderator, submit, id } = await waiting();
  await expect(decide(moderator, { id, verdict, reason: " " })).rejects.toMatchObject({ field: "reason" });
  await decide(moderator, { id, verdict, reason: "Off topic" });
  expect(await submissionHistory(blogger)).toMatchObject([{ state: verdict, reason: "Off topic" }]);
  await submit();
  expect((await loadInbox(moderator)).join).toMatchObject([
    { request: { note: "Hello", preview: { entryCount: 1 } }, history: [{ reason: "Off topic" }] },
  ]);
});

test("a visitor or reader can neither decide nor see what is waiting", async () => {
  const { blogger, id } = await waiting();
  for (const actor of [null, blogger]) {
    await expect(decide(actor, { id, verdict: "approved", reason: "" })).rejects.toThrow(/Sign in|Only a moderator/);
    await expect(loadInbox(actor)).rejects.toThrow(/Sign in|Only a moderator/);
  }
});

test("two moderators who decide at once give one decision", async () => {
  const { blogger, moderator, id } = await waiting();
  const other = await makeUser("moderator");
  const [approved, rejected] = await Promise.allSettled([
    decide(moderator, { id, verdict: "approved", reason: "" }),
    decide(other, { id, verdict: "rejected", reason: "No" }),
  ]);
  expect((approved.reason ?? rejected.reason).message).toMatch(/Test moderator (approved|rejected) Notes/);
  expect(await db().$count(blogs)).toBe(approved.reason ? 0 : 1);
  expect(await db().$count(moderationLog)).toBe(1);
  expect(await mailTo(blogger)).toHaveLength(1);
});

test("a decision that cannot be logged is not made", async () => {
  const { blogger, moderator, id } = await waiting();
  await db().execute(sql`alter table moderation_log add constraint broken check (false)`);
  onTestFinished(() => db().execute(sql`alter table moderation_log drop constraint broken`).execute());
  await expect(decide(moderator, { id, verdict: "approved", reason: "" })).rejects.toThrow("moderation_log");
  expect(await submissionHistory(blogger)).toMatchObject([{ state: "waiting" }]);
  expect(await db().$count(blogs)).toBe(0);
});

const SEEN = [entry("One", 10), entry("Two", 11), entry("Three", 12)];
const others = (count, age) => Array.from({ length: count }, (_, n) => entry(`Other ${n}`, age + n));

test.each([
  ["only one previewed post left", [SEEN[0], ...others(2, 20)], false],
  ["many newer posts", [...others(4, 1), ...SEEN], false],
  ["many backdated posts", [...SEEN, ...others(4, 20)], false],
  ["one new post", [...others(1, 1), ...SEEN], true],
])("a feed with %s is approved only as the moderator saw it", async (_name, entries, passes) => {
  const [blogger, moderator, site] = [await makeUser(), await makeUser("moderator"), await makeSite()];
  const feedUrl = site.serve("/feed", feedXml(SEEN, { site: "" }));
  await submitBlog(blogger, { feedUrl, name: "Notes", categories: [], note: "" });
  site.serve("/feed", feedXml(entries, { site: "" }));
  const approve = async () =>
    decide(moderator, { id: (await submissionHistory(blogger))[0].id, verdict: "approved", reason: "" });
  if (!passes) await expect(approve()).rejects.toThrow(TooLate);
  await approve();
  expect(await db().$count(blogs)).toBe(1);
});
