import { expect, test } from "vitest";
import { db } from "@/db/client";
import { blogs } from "@/db/schema";
import { inEnglish } from "@/lib/base/messages/translator";
import { isUnderBar } from "@/lib/blogs/barred-sites";
import { traitsToLookFor, traitsToRemember } from "@/lib/blogs/sites";
import { changeState } from "@/lib/membership/blog-states";
import { checkAddress } from "@/lib/membership/check-feed";
import { deleteAccount } from "@/lib/membership/delete-account";
import { leave } from "@/lib/membership/leaving";
import { PASSWORD } from "@/test/accounts";
import { entry, feedXml, makeBlog, makeSite, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { serveIn, submitted } from "@/test/moderating";
import { makeUser } from "@/test/people";
import { barSite, liftBar, listBars } from "./barring";
import { decide } from "./decisions";
import { loadInbox } from "./inbox";
import { undo } from "./undo";

useDatabase();

async function precedentsOf(moderator, actor, feedUrl) {
  const id = await submitted(actor, feedUrl);
  return (await loadInbox(moderator)).join.find(({ request }) => request.id === id).precedents;
}

test("a suspension outlives the blog and the account, and does not touch a neighbour on the host", async () => {
  const [moderator, host] = [await makeUser("moderator"), await makeSite()];
  const spammer = await makeUser("reader", { email: "sam@example.org", password: PASSWORD });
  const feedUrl = serveIn(host, "/~sam/");
  await decide(moderator, { id: await submitted(spammer, feedUrl), verdict: "approved", reason: "" });
  const [{ id }] = await db().select().from(blogs);
  await changeState(moderator, id, "suspend", "Casino links");
  await deleteAccount(spammer, { understood: true, currentPassword: PASSWORD, blogFates: { [id]: "remove" } });

  const record = (same) => [
    { action: "leave", same },
    { action: "suspend", reason: "Casino links", same },
  ];
  const seen = async (url, email?) => precedentsOf(moderator, await makeUser("reader", email && { email }), url);
  expect(await seen(feedUrl)).toMatchObject(record(["feed"]));
  expect(await seen(serveIn(host, "/~sam/new/", "rss.xml"))).toMatchObject(record(["site"]));
  expect(await seen(serveIn(await makeSite(), "/"), "sam+2@example.org")).toMatchObject(record(["submitter"]));
  expect(await seen(serveIn(host, "/~samantha/"))).toEqual([]);
});

test("a rejection is remembered, unless it was undone", async () => {
  const [moderator, site] = [await makeUser("moderator"), await makeSite()];
  const id = await submitted(await makeUser(), serveIn(site, "/"));
  await undo(moderator, await decide(moderator, { id, verdict: "rejected", reason: "A slip" }), "");
  await decide(moderator, { id, verdict: "rejected", reason: "Adverts" });
  expect(await precedentsOf(moderator, await makeUser(), serveIn(site, "/"))).toMatchObject([{ reason: "Adverts" }]);
});

test.each([
  ["https://spam.example.org/", "http://www.example.org/", true],
  ["https://spam.wordpress.com/", "https://spam.wordpress.com/new/", true],
  ["https://spam.wordpress.com/", "https://other.wordpress.com/", false],
  ["https://spam.github.io/", "https://other.github.io/", false],
  ["https://medium.com/@spam/", "https://medium.com/@SPAM/", true],
  ["https://medium.com/@spam/", "https://medium.com/@other/", false],
])("a decision on %s is shown with %s: %s", (first, second, shown) => {
  const remembered = traitsToRemember(`${first}feed`, first).map(({ kind, value }) => kind + value);
  expect(traitsToLookFor(`${second}rss`, [second]).some(({ kind, value }) => remembered.includes(kind + value))).toBe(
    shown,
  );
});

test.each([
  ["example.org", "https://WWW.blog.example.org.:8443/feed", true],
  ["example.org", "https://notexample.org/feed", false],
  ["example.org/~sam", "https://example.org/%7Esam/feed", true],
  ["example.org/~sam", "https://example.org/~samantha/feed", false],
])("a bar on %s covers %s: %s", (site, url, covered) => {
  expect(isUnderBar(url, site)).toBe(covered);
});

test("a bar stops checking, submitting and approving, through a mirror too, until it is lifted", async () => {
  const [moderator, blogger, site, mirror] = [
    await makeUser("moderator"),
    await makeUser(),
    await makeSite(),
    await makeSite(),
  ];
  const id = await submitted(blogger, serveIn(site, "/"));
  await expect(barSite(blogger, { site: site.origin, reason: "Spam" })).rejects.toThrow("Only a moderator");
  await expect(barSite(moderator, { site: site.origin, reason: "" })).rejects.toMatchObject({ field: "reason" });
  await barSite(moderator, { site: `${site.origin}/feed.xml`, reason: "Spam" });

  const mirrored = mirror.serve("/feed", feedXml([entry("Post", 1, { link: `${site.origin}/post` })], { site: "" }));
  await expect(checkAddress(blogger, serveIn(site, "/other/"))).rejects.toThrow("barred");
  await expect(submitted(blogger, mirrored)).rejects.toThrow("barred");
  await expect(decide(moderator, { id, verdict: "approved", reason: "" })).rejects.toThrow("barred");

  const [bar] = await listBars(moderator);
  expect(bar.reason).toBe("Spam");
  await liftBar(moderator, bar.id);
  expect(await checkAddress(blogger, mirrored)).toMatchObject({ kind: "new" });
});

test("a member cannot redirect to a barred site or a suspended blog", async () => {
  const [moderator, barred] = [await makeUser("moderator"), await makeSite()];
  const [member, suspended] = [await makeBlog("Member", [entry("Known")]), await makeBlog("Suspended")];
  const spam = feedXml([entry("Spam", 0), entry("Known")]);
  await barSite(moderator, { site: barred.origin, reason: "Spam" });
  await changeState(moderator, suspended.id, "suspend", "Spam");
  for (const site of [barred, suspended.site]) {
    const { failures } = await member.answer({ status: 302, headers: { location: site.serve("/feed", spam) } });
    expect(failures.map(({ message }) => inEnglish(message))).toEqual([expect.stringContaining("Remove the redirect")]);
  }
  expect(await titles()).toEqual(["Known"]);
});

test("a blog that left cannot come back by itself once its site is barred", async () => {
  const owner = await makeUser();
  const blog = await makeBlog("Blog", [], { ownerId: owner.id });
  await leave(owner, blog.id, "keep");
  await barSite(await makeUser("moderator"), { site: blog.site.origin, reason: "Spam" });
  await expect(changeState(owner, blog.id, "resume", "")).rejects.toThrow("barred");
});
