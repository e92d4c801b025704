import { expect, test } from "vitest";
import { db } from "@/db/client";
import { blogs } from "@/db/schema";
import { parseInput } from "@/lib/base/fields";
import { decide } from "@/lib/moderation/decisions";
import { entry, feedXml, makeBlog, makeSite, refreshAll, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { setSettings } from "@/test/settings";
import { checkAddress } from "./check-feed";
import { submissionHistory, withdrawRequest } from "./submission-history";
import { requestNewAddress, submissionSchema, submitBlog } from "./submitting";

useDatabase();

const submit = async (actor, feedUrl, name = "Notes") =>
  submitBlog(actor, parseInput(submissionSchema, { feedUrl, name }));
const serveFeed = async (entries = [entry("Post")]) =>
  (await makeSite()).serve("/feed", feedXml(entries, { site: "" }));

test("a check previews the latest posts, cleaned, and stores nothing", async () => {
  const actor = await makeUser();
  const entries = [40, 30, 20, 10].map((age) => entry(`Aged ${age}`, age, { body: "<p>Hi<script>x()</script></p>" }));
  const { preview } = await checkAddress(actor, await serveFeed(entries));
  expect(preview).toMatchObject({ title: "Test blog", entryCount: 4, postsPerMonth: 3 });
  expect(preview.posts).toMatchObject([10, 20, 30].map((age) => ({ title: `Aged ${age}`, html: "<p>Hi</p>" })));
  expect(await submissionHistory(actor)).toEqual([]);
});

test("the site that a feed names counts as its home only if it names the feed back", async () => {
  const [actor, host, site] = [await makeUser(), await makeSite(), await makeSite()];
  const feedUrl = host.serve("/feed", feedXml([], { site: site.serve("/", "<html><head></head></html>") }));
  expect((await checkAddress(actor, feedUrl)).preview.homeUrl).toBe(`${host.origin}/`);
  site.serve("/", `<html><link rel="alternate" type="application/rss+xml" href="${feedUrl}"></html>`);
  expect((await checkAddress(actor, feedUrl)).preview.homeUrl).toBe(`${site.origin}/`);
});

test("a member is recognised, under another spelling too", async () => {
  const [actor, blog] = [await makeUser(), await makeBlog("Blog", [])];
  expect(await checkAddress(actor, `${blog.feedUrl}/`)).toMatchObject({ kind: "member", blog: { name: "Blog" } });
  await expect(submit(actor, blog.feedUrl)).rejects.toThrow("already on the planet, as “Blog”");
});

test("a feed waits once, and is neither a member nor fetched meanwhile", async () => {
  const [first, second, feedUrl] = [await makeUser(), await makeUser(), await serveFeed()];
  await submit(first, feedUrl);
  await expect(submit(second, feedUrl)).rejects.toThrow("already been submitted");
  expect(await checkAddress(first, feedUrl)).toEqual({ kind: "waiting", yours: true });
  expect(await checkAddress(second, feedUrl)).toEqual({ kind: "waiting", yours: false });
  expect(await submissionHistory(second)).toEqual([]);
  expect(await db().$count(blogs)).toBe(0);
});

test("submitting takes an account, a name, and with SMTP a confirmed address", async () => {
  const feedUrl = await serveFeed();
  await expect(submit(null, feedUrl)).rejects.toThrow("Sign in");
  await expect(submit(await makeUser(), feedUrl, " ")).rejects.toMatchObject({ field: "name" });
  setSettings({ SMTP_URL: "smtp://127.0.0.1:1" });
  await expect(submit(await makeUser("reader", { confirmed: false }), feedUrl)).rejects.toThrow("Confirm your address");
});

test("only its submitter can withdraw a request", async () => {
  const actor = await makeUser();
  await submit(actor, await serveFeed());
  const [{ id }] = await submissionHistory(actor);
  await expect(withdrawRequest(await makeUser(), id)).rejects.toThrow("no longer waiting");
  await withdrawRequest(actor, id);
  expect(await submissionHistory(actor)).toEqual([]);
});

test("a new address goes to review while the old one runs, and then repeats nothing", async () => {
  const owner = await makeUser();
  const blog = await makeBlog("Blog", [], { ownerId: owner.id, proof: "a token" });
  const feedUrl = await serveFeed([entry("New", 1), entry("Old", 2)]);
  await expect(requestNewAddress(await makeUser(), blog.id, feedUrl)).rejects.toThrow("owner");
  await requestNewAddress(owner, blog.id, feedUrl);
  await blog.publish([entry("Old", 2)]);
  expect(await titles()).toEqual(["Old"]);

  await decide(await makeUser("moderator"), {
    id: (await submissionHistory(owner))[0].id,
    verdict: "approved",
    reason: "",
  });
  await refreshAll();
  expect(await titles()).toEqual(["New", "Old"]);
  expect(await blog.row()).toMatchObject({ feedUrl, proof: null });
  expect(await checkAddress(owner, blog.feedUrl)).toMatchObject({ kind: "member" });
});
