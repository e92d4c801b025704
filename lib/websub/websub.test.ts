import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { sql } from "drizzle-orm";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { db } from "@/db/client";
import { hubSubscriptions, planet } from "@/db/schema";
import { parseInput } from "@/lib/base/fields";
import { DAY } from "@/lib/base/text/dates";
import { refreshBlogs } from "@/lib/refresh/refresh-blogs";
import { serveFeed } from "@/lib/syndication/feeds";
import { daysAgo, entry, feedXml, makeBlog, makeCategory, makeSite, titles, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { serveHub } from "@/test/hub";
import { makeUser } from "@/test/people";
import { setSettings } from "@/test/settings";
import { worded } from "@/test/wording";
import { answerPushes } from "./answer-pushes";
import { answerVerification, receivePush } from "./callback";
import { ownHubSchema, pingOwnHub, setOwnHub } from "./own-hub";
import { describePushes } from "./push-status";
import { keepSubscriptions } from "./subscribe";

useDatabase();

let origin: string;

// The callback's route, without Next.
beforeEach(async () => {
  const server = createServer(async (incoming, outgoing) => {
    const url = new URL(incoming.url, origin);
    const { method, headers } = incoming;
    const id = url.pathname.replace("/websub/", "");
    const response = await (method === "GET"
      ? answerVerification(id, url.searchParams)
      : receivePush(id, new Request(url, { method, headers, body: await buffer(incoming) })));
    outgoing.writeHead(response.status).end(await response.text());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  origin = `http://127.0.0.1:${server.address().port}`;
  setSettings({ ORRERY_URL: origin });
});

const self = (url) => `<atom:link rel="self" href="${url}"/>`;
const subscription = async () => (await db().select().from(hubSubscriptions))[0];
const status = async (blog) => worded(await describePushes(await makeUser("moderator"), blog.id));
const fallDue = () =>
  db()
    .update(hubSubscriptions)
    .set({ askAt: daysAgo(1) });

async function subscribed(manner = {}, { topic = "http://blog.test/feed/", path = "/hub" } = {}) {
  const hub = serveHub(await makeSite(), manner, path);
  const blog = await makeBlog("One");
  const extra = hub.link + self(topic);
  await blog.publish([entry("First")], { extra });
  await keepSubscriptions(unhurried);
  await hub.verified();
  const write = (...names) =>
    blog.site.serve(
      "/feed",
      feedXml(
        [...names, "First"].map((name) => entry(name)),
        { extra },
      ),
    );
  return { hub, blog, write };
}

async function work() {
  await answerPushes(AbortSignal.abort());
  return (await refreshBlogs({ which: "requested" })).checked;
}

describe("finding hubs", () => {
  const found = async (reply) => {
    const blog = await makeBlog("One");
    await blog.answer(reply);
    const { hubUrls, hubTopic } = await blog.row();
    return [hubUrls, hubTopic.replace(blog.site.origin, "")];
  };
  const extra = `<atom:link rel="hub" href="http://hub.test/"/>${self("http://blog.test/self")}`;

  test.each([
    ["RSS", feedXml([], { extra }), [["http://hub.test/"], "http://blog.test/self"]],
    [
      "Atom without self",
      '<feed xmlns="http://www.w3.org/2005/Atom"><title>A</title><link rel="hub" href="http://hub.test/"/></feed>',
      [["http://hub.test/"], "/feed"],
    ],
    [
      "JSON Feed",
      JSON.stringify({
        ...{ version: "https://jsonfeed.org/version/1.1", title: "A", items: [], feed_url: "http://blog.test/f.json" },
        hubs: [
          { type: "rssCloud", url: "http://cloud.test/" },
          { type: "WebSub", url: "http://hub.test/" },
        ],
      }),
      [["http://hub.test/"], "http://blog.test/f.json"],
    ],
    [
      "Link headers, before the feed",
      { body: feedXml([], { extra }), headers: { link: ["<http://a.test/x,y>; rel=hub", '</real>; rel="self"'] } },
      [["http://a.test/x,y"], "/real"],
    ],
    [
      "the feed, when the header is broken",
      { body: feedXml([], { extra }), headers: { link: "<oops; rel=hub" } },
      [["http://hub.test/"], "http://blog.test/self"],
    ],
    [
      "YouTube, whose topic is not its feed",
      feedXml([], { extra: extra.replace("blog.test/self", "www.youtube.com/feeds/videos.xml?channel_id=UC1") }),
      [["http://hub.test/"], "https://www.youtube.com/xml/feeds/videos.xml?channel_id=UC1"],
    ],
    ["no address but a web one", feedXml([], { extra: '<atom:link rel="hub" href="file:///hub"/>' }), [[], "/feed"]],
  ])("in %s", async (_name, reply, expected) => {
    expect(await found(reply)).toEqual(expected);
  });

  test("in a feed that has not changed since an earlier release read it", async () => {
    const blog = await makeBlog("One");
    await blog.publish([entry("First")], { extra });
    await blog.set({ hubUrls: [], hubTopic: null });
    await blog.publish([entry("First")], { extra });
    expect((await blog.row()).hubUrls).toEqual(["http://hub.test/"]);
  });
});

test.each(["sha1", "sha256", "sha384", "sha512"])(
  "a push signed with %s has the real feed fetched",
  async (algorithm) => {
    const { hub, blog, write } = await subscribed({ algorithm });
    expect(await status(blog)).toMatch(/^Subscribed .* No push has come yet/);
    write("Second");
    expect(await hub.push(feedXml([entry("Only in the push")]))).toEqual([202]);
    await work();
    expect((await titles()).sort()).toEqual(["First", "Second"]);
    expect(await status(blog)).toMatch(/^Arriving from the hub at 127/);
  },
);

test("a push with a wrong or missing signature is accepted and ignored, and an unknown callback is gone", async () => {
  const { hub } = await subscribed();
  const [callback] = hub.subscribers.keys();
  for (const headers of [{}, { "x-hub-signature": "sha256=00" }, { "x-hub-signature": "md5=00" }])
    expect((await fetch(callback, { method: "POST", body: "x", headers })).status).toBe(202);
  expect(await work()).toBe(0);
  expect((await fetch(`${callback}0`, { method: "POST" })).status).toBe(410);
});

test("only the topic and mode that are pending are confirmed, and only once", async () => {
  const { hub, blog } = await subscribed({ verifies: "never" });
  expect(await status(blog)).toMatch(/^Waiting for the hub/);
  const [asked] = hub.requests;
  const changed = (fields) => new URLSearchParams({ ...Object.fromEntries(asked), ...fields });
  expect(await hub.verify(changed({ "hub.topic": "http://other.test/" }))).toBe(false);
  expect(await hub.verify(changed({ "hub.mode": "unsubscribe" }))).toBe(false);
  expect([await hub.verify(asked), await hub.verify(asked)]).toEqual([true, false]);
});

test("WordPress.com: verified during the request, for the main feed, and renewed long before ten years", async () => {
  const refuses = (form) =>
    (!form.has("hub.verify") || form.get("hub.topic") !== "http://blog.test/feed/") && [400, "Bad request"];
  const { hub } = await subscribed(
    { verifies: "during", leaseSeconds: 315_360_000, algorithm: "sha1", refuses },
    { topic: "http://blog.test/category/sky/stars/feed/", path: "/?pushpress=hub" },
  );
  expect(hub.subscribers.size).toBe(1);
  expect(((await subscription()).askAt - Date.now()) / DAY).toBeCloseTo(10, 1);
});

test("a lease is renewed at four fifths of what the hub granted, with the same callback and secret", async () => {
  const { hub } = await subscribed({ leaseSeconds: 5 * 86_400 });
  expect(((await subscription()).askAt - Date.now()) / DAY).toBeCloseTo(4, 1);
  await keepSubscriptions(unhurried);
  await fallDue();
  await keepSubscriptions(unhurried);
  await hub.verified();
  expect(hub.requests.map(String)).toEqual([String(hub.requests[0]), String(hub.requests[0])]);
});

test("Medium: a hub that refuses or stays silent is asked again, ever more rarely", async () => {
  let refusing = true;
  const refuses = (form) => refusing && [422, `No feed for ${form.get("hub.secret")}`];
  const { hub, blog } = await subscribed({ verifies: "never", refuses });
  expect(await status(blog)).toContain("The hub answered 422 (No feed for …).");
  refusing = false;
  for (let tries = 1; tries < 10; tries++) {
    await fallDue();
    await keepSubscriptions(unhurried);
    expect(((await subscription()).askAt - Date.now()) / 60_000).toBeCloseTo(2 ** tries, 0);
  }
  expect(await hub.verify(hub.requests[9])).toBe(true);
});

test("a denial is told to the blog's page", async () => {
  const { hub, blog } = await subscribed();
  const query = new URLSearchParams({
    "hub.mode": "denied",
    "hub.topic": "http://blog.test/feed/",
    "hub.reason": "Full",
  });
  await fetch(`${hub.requests[0].get("hub.callback")}?${query}`);
  expect(await status(blog)).toContain("The hub denied the subscription (Full).");
});

test("a hub's redirect is followed without the secret", async () => {
  const [hub, old] = [serveHub(await makeSite()), await makeSite()];
  const href = old.serve("/hub", { status: 307, headers: { location: hub.url } });
  const blog = await makeBlog("One");
  await blog.publish([entry("First")], { extra: `<atom:link rel="hub" href="${href}"/>` });
  await keepSubscriptions(unhurried);
  await hub.verified();
  expect(hub.requests[0].has("hub.secret")).toBe(false);
  await hub.push();
  expect(await work()).toBe(1);
});

test("a hub on a network that is not allowed is not asked", async () => {
  const hub = serveHub(await makeSite("127.0.0.2"));
  setSettings({ ORRERY_URL: origin, ORRERY_ALLOW_NETWORKS: "127.0.0.1/32" });
  const blog = await makeBlog("One");
  await blog.publish([entry("First")], { extra: hub.link });
  await keepSubscriptions(unhurried);
  expect(hub.requests).toEqual([]);
  expect(await status(blog)).toContain("private address");
});

test("a paused blog is unsubscribed, and subscribed anew when it resumes", async () => {
  const { hub, blog } = await subscribed();
  for (const [state, count] of [
    ["paused", 0],
    ["active", 1],
  ]) {
    await blog.set({ state });
    await keepSubscriptions(unhurried);
    await hub.verified();
    expect([hub.subscribers.size, await db().$count(hubSubscriptions)]).toEqual([count, count]);
  }
});

test("a burst of pushes is one fetch, and a hub that never stops is slowed", async () => {
  const { hub } = await subscribed();
  await Promise.all(Array.from({ length: 20 }, () => hub.push()));
  expect([await work(), await work()]).toEqual([1, 0]);
  let fetched = 0;
  for (let round = 0; round < 12; round++) fetched += await hub.push().then(work);
  expect(fetched).toBe(8);
  await db().execute(sql`update fetches set at = at - interval '61 seconds'`);
  expect(await work()).toBe(1);
});

test("a push that finds the old feed in a cache is followed by one more fetch, and a fruitful one by none", async () => {
  const { hub, write } = await subscribed();
  const later = () =>
    db()
      .update(hubSubscriptions)
      .set({ recheckAt: daysAgo(1) })
      .then(work);
  await hub.push().then(work);
  write("Second");
  expect([await later(), await work()]).toEqual([1, 0]);
  write("Third", "Second");
  await hub.push().then(work);
  expect(await later()).toBe(0);
  expect(await titles()).toHaveLength(3);
});

test("a slow feed does not keep a pushed one waiting", async () => {
  const { hub, write } = await subscribed();
  const slow = await makeBlog("Slow", undefined, { host: "127.0.0.2" });
  let finish: () => void;
  const run = slow.answer((_request, response) => (finish = () => response.end(feedXml([]))));
  await expect.poll(() => finish).toBeDefined();
  write("Second");
  await hub.push();
  await answerPushes(AbortSignal.abort());
  await expect.poll(titles, { timeout: 20_000 }).toContain("Second");
  finish();
  await run;
});

test("a push wakes a worker even when the one before it is still waiting", async () => {
  await subscribed();
  await db().update(hubSubscriptions).set({ pushWaits: true, secret: null });
  const jobs = async () => (await db().execute(sql`select from graphile_worker.jobs`)).length;
  const before = await jobs();
  await receivePush((await subscription()).id, new Request(origin, { method: "POST" }));
  expect(await jobs()).toBe(before + 1);
});

describe("the planet's own hub", () => {
  const feed = (file, kind = "planet", key = "", query = "") =>
    serveFeed(new Request(`${origin}/${query}`), file, kind, key);

  test("is named in each public feed and its headers, but not on older pages", async () => {
    await setOwnHub(await makeUser("admin"), "https://hub.test/");
    for (const file of ["atom.xml", "rss.xml", "feed.json"]) {
      const response = await feed(file);
      expect(response.headers.get("link")).toBe(`<https://hub.test/>; rel="hub", <${origin}/${file}>; rel="self"`);
      const reader = await makeBlog(file);
      await reader.answer(await response.text());
      expect(await reader.row()).toMatchObject({ hubUrls: ["https://hub.test/"], hubTopic: `${origin}/${file}` });
    }
    expect(await (await feed("atom.xml", "planet", "", "?before=1-1")).text()).not.toContain("hub.test");
    expect(() => parseInput(ownHubSchema, { hubUrl: "hub.test" })).toThrow(/whole address/);
  });

  test("hears of the other feeds when it refuses one, and is not asked again", async () => {
    let pings = 0;
    const hub = serveHub(await makeSite(), { refuses: () => ++pings === 1 && [422, "Unknown topic"] });
    const blog = await makeBlog("One", [entry("First")]);
    await setOwnHub(await makeUser("admin"), hub.url);
    await blog.publish([entry("Second"), entry("First")]);
    await pingOwnHub(unhurried);
    await pingOwnHub(unhurried);
    expect(hub.requests).toHaveLength(3);
    expect(JSON.stringify((await db().select().from(planet))[0].hubProblem)).toContain("Unknown topic");
  });

  test("is pinged for the feeds that a new post is in, and again after a failure", async () => {
    let down = true;
    const hub = serveHub(await makeSite(), { refuses: () => down && [503, "Away"] });
    const [blog] = [await makeBlog("One", [entry("First")]), await makeBlog("Two", [entry("Other")])];
    await makeCategory("Sky", [blog]);
    await setOwnHub(await makeUser("admin"), hub.url);
    await Promise.all([feed("atom.xml", "categories", "sky"), feed("rss.xml", "blogs", "two")]);
    for (const code of ["de", "fr"]) await feed("rss.xml", "categories", "sky", `?language=${code}`);
    await blog.publish([entry("Second", 1, { language: "de" }), entry("First")]);
    await pingOwnHub(unhurried);
    await pingOwnHub(unhurried);
    expect(hub.requests.splice(0)).toHaveLength(1);
    expect(worded((await db().select().from(planet))[0].hubProblem)).toBe("The hub answered 503 (Away).");
    down = false;
    await db().update(planet).set({ hubQuietUntil: null });
    await pingOwnHub(unhurried);
    await pingOwnHub(unhurried);
    expect(hub.requests.map((form) => form.get("hub.url").replace(origin, "")).sort()).toEqual([
      ...["/atom.xml", "/categories/sky/atom.xml", "/categories/sky/rss.xml?language=de", "/feed.json", "/rss.xml"],
    ]);
  });
});
