import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { channels, deliveries, posts, SERVICE_NAMES } from "@/db/schema";
import { changePosts } from "@/lib/posts/listings";
import { daysAgo, entry, makeSite } from "@/test/blogs";
import { TOKEN } from "@/test/channel-servers";
import { announceLater, announceNow, makeChannel, makeWriter } from "@/test/channels";
import { useDatabase } from "@/test/database";
import { worded } from "@/test/wording";
import { listChannels } from "./channel-status";
import { sendTestMessage } from "./edit-channels";
import { describeProblem } from "./problems";

useDatabase();

async function withNewPost(service, post = entry("A comet")) {
  const [channel, blog] = [await makeChannel(service), await makeWriter()];
  await blog.write(post);
  return channel;
}
const hide = () => db().transaction((tx) => changePosts(tx, eq(posts.isNews, true), { hiddenBy: "moderator" }));
const secondsOfQuiet = async () => ((await db().select().from(channels))[0].quietUntil - Date.now()) / 1000;

describe.each(SERVICE_NAMES)("%s", (service) => {
  test("hears of a post once, however many workers run, and it is taken down where that is possible", async () => {
    const channel = await withNewPost(service);
    await Promise.all([announceNow(), announceNow(), announceNow()]);
    await announceNow();
    expect(channel.requests).toHaveLength(1);
    expect(channel.shown()).toEqual([
      expect.stringMatching(/^New on .+, from One: A comet\s+<?http:..blog.test.a%20comet>?$/),
    ]);
    await hide();
    await announceNow();
    expect([channel.shown().length, await channel.states()]).toEqual(
      service === "slack" ? [1, ["left-up"]] : [0, ["taken-down"]],
    );
  });

  test("shows a post once although its answer was lost", async () => {
    const channel = await withNewPost(service);
    channel.mishaps.push("cut off");
    await announceNow();
    await announceLater();
    expect(channel.shown()).toHaveLength(1);
    expect(await channel.states()).toEqual([["slack", "discord"].includes(service) ? "unsure" : "sent"]);
  });

  test("lets no title or link mention anyone, and takes the longest of each", async () => {
    const title = `@everyone @room <!channel> <@U1> @name@host.test #tag ${"@a*".repeat(300)}`;
    const link = `http://blog.test/@me/?(@name@host.test)|${"x".repeat(900)}`;
    const channel = await withNewPost(service, entry("Loud", 1, { title: title.replace(/</g, "&lt;"), link }));
    await announceNow();
    expect(channel.shown()).toEqual([expect.stringContaining("http://blog.test/@me/?(%40name%40host.test)%7Cxxx")]);
    expect(channel.shown()[0]).toContain("!channel");
    expect(channel.notified()).toEqual([]);
  });

  test("takes a test, and neither a refusal nor the list of channels gives its secret away", async () => {
    const channel = await makeChannel(service);
    expect(await sendTestMessage(channel.admin, channel.id)).toBeNull();
    expect(channel.shown()).toEqual([expect.stringContaining("This is a test")]);
    channel.mishaps.push([403, { error: `No such ${TOKEN}` }]);
    expect(worded(describeProblem(await sendTestMessage(channel.admin, channel.id)))).toMatch(
      /^The service answered 403 \(No such …\)/,
    );
    expect(JSON.stringify([await listChannels(channel.admin), await channel.deliveries()])).not.toMatch(/hush|whsec/);
  });
});

test.each([
  ["discord", "\\*\\*b\\*\\* \\[a\\](http:\u200b//x.test) \\`c\\` \\|\\|d\\|\\| & \\<e\\>"],
  ["slack", "**b** [a](http:\u200b//x.test) `c` ||d|| &amp; &lt;e&gt;"],
])("a title does not become markup in %s", async (service, expected) => {
  const channel = await withNewPost(
    service,
    entry("Marked", 1, { title: "**b** [a](http://x.test) `c` ||d|| & &lt;e>" }),
  );
  await announceNow();
  expect(channel.shown()[0]).toContain(expected);
});

test.each([
  ["slack", () => ["rate_limited", { "retry-after": "600" }]],
  ["webhook", () => ["", { "retry-after": new Date(Date.now() + 600_000).toUTCString() }]],
  ["discord", () => [{ message: "You are being rate limited.", retry_after: 599.5 }]],
  ["matrix", () => [{ errcode: "M_LIMIT_EXCEEDED", retry_after_ms: 600_000 }]],
  [
    "mastodon",
    () => [{ error: "Too many requests" }, { "x-ratelimit-reset": new Date(Date.now() + 600_000).toISOString() }],
  ],
])("%s is left alone for as long as it asks", async (service, answer) => {
  const channel = await withNewPost(service);
  channel.mishaps.push([429, ...answer()]);
  await announceNow();
  await announceNow();
  expect(channel.requests).toHaveLength(1);
  expect(await secondsOfQuiet()).toBeCloseTo(600, -2);
  await announceLater();
  expect(channel.shown()).toHaveLength(1);
});

test("a message is not repeated once Mastodon has forgotten its key", async () => {
  const channel = await withNewPost("mastodon");
  channel.mishaps.push([504]);
  await announceNow();
  await db()
    .update(deliveries)
    .set({ unsureSince: daysAgo(1 / 24) });
  await announceLater();
  expect([channel.requests.length, await channel.states()]).toEqual([1, ["unsure"]]);
});

test("a redirect is not followed, and the delivery is given up after three days", async () => {
  const [channel, elsewhere] = [await withNewPost("mastodon"), await makeSite()];
  channel.mishaps.push([307, "", { location: elsewhere.origin }]);
  await announceNow();
  await db()
    .update(deliveries)
    .set({ createdAt: daysAgo(4) });
  await announceLater();
  expect(elsewhere.requests).toEqual([]);
  expect(await channel.deliveries()).toMatchObject([{ state: "failed", problem: { code: "refused", status: 307 } }]);
});

test("a message that is refused does not hold up the next", async () => {
  const [channel, blog] = [await makeChannel(), await makeWriter()];
  await blog.write("A", "B");
  channel.mishaps.push([422]);
  await announceNow();
  expect(await channel.states()).toEqual(["failed", "sent"]);
});

test("a wrong token keeps the post waiting, and mending it sends the post at once", async () => {
  const channel = await withNewPost("matrix");
  await channel.edit({ secret: "wrong" });
  await announceNow();
  expect(await channel.states()).toEqual(["waiting"]);
  await channel.edit({});
  await announceNow();
  expect(await channel.states()).toEqual(["sent"]);
});

test("taking down is tried again after a failure", async () => {
  const channel = await withNewPost("discord");
  await announceNow();
  await hide();
  channel.mishaps.push([500], "cut off");
  for (let tries = 0; tries < 3; tries++) await announceLater();
  expect([channel.shown(), await channel.states()]).toEqual([[], ["taken-down"]]);
});

test("a stored token is kept for its own server only, and mistakes are named", async () => {
  const [channel, other] = [await makeChannel("matrix"), await makeSite()];
  await channel.edit({ secret: "" });
  expect(await sendTestMessage(channel.admin, channel.id)).toBeNull();
  await expect(channel.edit({ secret: "", server: other.origin })).rejects.toMatchObject({ field: "secret" });
  await expect(channel.edit({ room: "#room:matrix.test" })).rejects.toMatchObject({ field: "room" });
  await expect(channel.edit({ server: "" })).rejects.toMatchObject({ field: "server" });
});

test("a webhook without a signing secret is given one, once", async () => {
  const channel = await makeChannel("webhook");
  expect((await channel.edit({ id: null, secret: "" })).madeSecret).toMatch(/^whsec_.{44}$/);
  expect((await channel.edit({ secret: "" })).madeSecret).toBeNull();
});
