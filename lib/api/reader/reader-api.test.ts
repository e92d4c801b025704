import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { z } from "zod";
import { db } from "@/db/client";
import { hidePost } from "@/lib/membership/post-decisions";
import { followOrMute, followPicked } from "@/lib/readers/edit-follows";
import { listFollowsAndMutes } from "@/lib/readers/follows-and-mutes";
import { compactReadMarks } from "@/lib/readers/mark-all-read";
import { readOrSavePost, savedBy } from "@/lib/readers/read-and-saved";
import { PASSWORD } from "@/test/accounts";
import { entry, makeBlog, makeCategory, postTitled, titles, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeToken, makeUser } from "@/test/people";
import { longItemId, READ, READING_LIST, STARRED } from "./ids";
import { serveClientLogin, serveReaderApi } from "./serve";

useDatabase();

// What NetNewsWire's and Capy's decoders demand. Either drops a whole answer that falls short.
const links = z.array(z.object({ href: z.url() })).min(1);
const continuation = z.string().optional();
const NETNEWSWIRE_ITEMS = z.object({
  id: z.string(),
  updated: z.int(),
  items: z.array(
    z.object({
      id: z.string().regex(/^tag:google\.com,2005:reader\/item\/[\da-f]{16}$/),
      summary: z.object({ content: z.string() }),
      alternate: links,
      categories: z.array(z.string()),
      origin: z.object({ streamId: z.string() }),
    }),
  ),
});
const CAPY_ITEMS = z.object({
  continuation,
  items: z.array(
    z.object({
      title: z.string(),
      published: z.int(),
      canonical: links,
      origin: z.object({ streamId: z.string(), title: z.string(), htmlUrl: z.string() }),
    }),
  ),
});
const IDS = z.object({ itemRefs: z.array(z.object({ id: z.string().regex(/^\d+$/) })), continuation });
const TAGS = z.object({ tags: z.array(z.object({ id: z.string(), type: z.enum(["folder", "tag"]).optional() })) });
const SUBSCRIPTIONS = z.object({
  subscriptions: z.array(
    z.object({
      id: z.string().regex(/^feed\/\d+$/),
      ...{ title: z.string(), url: z.url(), htmlUrl: z.string(), iconUrl: z.string() },
      categories: z.array(z.object({ id: z.string(), label: z.string() })).max(1),
    }),
  ),
});

const request = (path, body?, headers = {}) =>
  new Request(`http://planet.test${path}`, { headers, ...(body !== undefined && { method: "POST", body }) });

async function makeApp(options = {}) {
  const actor = await makeUser();
  const token = await makeToken(actor, options);
  const ask = (path, body?, headers = {}) =>
    serveReaderApi(
      request(`/reader/api/0/${path}`, body, { authorization: `GoogleLogin auth=${token}`, ...headers }),
      "192.0.2.1",
    );
  const json = async (path, body?) => (await ask(path, body)).json();
  async function items(path, body?) {
    const answer = await json(path, body);
    NETNEWSWIRE_ITEMS.parse(answer);
    CAPY_ITEMS.parse(answer);
    return answer.items;
  }
  const listed = async (query = "") => (await items(`stream/contents?${query}`)).map(({ title }) => title);
  const subscriptions = async () => SUBSCRIPTIONS.parse(await json("subscription/list")).subscriptions;
  return {
    ...{ actor, token, ask, json, items, listed, subscriptions },
    unread: () => listed(`xt=${READ}`),
    feeds: async () => (await subscriptions()).map(({ title }) => title),
    send: async (path, body) => expect(await (await ask(path, body)).text()).toBe("OK"),
    rules: async () => (await listFollowsAndMutes(actor)).map(({ stance, label }) => `${stance} ${label}`),
  };
}

const idOf = async (title) => (await postTitled(title)).id;

test("signing in takes the address and a token, and never the account's password", async () => {
  const actor = await makeUser("reader", { password: PASSWORD });
  const token = await makeToken(actor);
  const signIn = (Email, Passwd) => serveClientLogin(request("/", new URLSearchParams({ Email, Passwd })), "192.0.2.1");
  expect(await (await signIn(actor.email, token)).text()).toBe(`SID=${token}\nLSID=null\nAuth=${token}\n`);
  expect((await signIn(actor.email, PASSWORD)).status).toBe(401);
  expect((await signIn("other@example.org", token)).status).toBe(401);
  for (let n = 0; n < 18; n++) await signIn(actor.email, "guess");
  expect((await signIn(actor.email, "guess")).headers.get("retry-after")).toMatch(/^\d+$/);
});

test("the token counts in the header or as T, and a bad one is named as such", async () => {
  const app = await makeApp();
  expect(await (await app.ask("token")).text()).toBe(app.token);
  await app.send("edit-tag", `i=1&a=${READ}&T=x`);
  const withT = (T) => serveReaderApi(request("/reader/api/0/stream/items/contents", `T=${T}&i=1`), "192.0.2.1");
  expect((await (await withT(app.token)).json()).items).toEqual([]);
  const refused = await withT("guess");
  expect([refused.status, refused.headers.get("x-reader-google-bad-token")]).toEqual([401, "true"]);
});

test("a read-only token changes nothing, and neither does a GET", async () => {
  const [app, other, blog] = [
    await makeApp({ readOnly: true }),
    await makeApp(),
    await makeBlog("Blog", [entry("One")]),
  ];
  const form = `i=${await idOf("One")}&a=${READ}&s=feed/${blog.id}&ac=unsubscribe&quickadd=${blog.feedUrl}`;
  for (const path of ["edit-tag", "mark-all-as-read", "subscription/edit", "subscription/quickadd"]) {
    expect((await app.ask(path, form)).status).toBe(403);
    expect((await other.ask(`${path}?${form}`)).status).toBe(405);
  }
  expect([await app.unread(), await other.unread(), await app.rules()]).toEqual([["One"], ["One"], []]);
});

test("an item is found by each form of its id, and a post that lacks everything still decodes", async () => {
  const app = await makeApp();
  await db().execute(sql`select setval('posts_id_seq', 25)`);
  await makeBlog("Blog", [entry("Bare", 1, { title: null, link: null, date: null })]);
  const prefix = "tag:google.com,2005:reader/item/";
  for (const id of [`${prefix}000000000000001a`, `${prefix}1a`, "000000000000001a", "26"]) {
    const items = await app.items("stream/items/contents", `i=nonsense&i=${"9".repeat(19)}&i=${id}&i=27`);
    expect(items).toMatchObject([{ id: longItemId(26), title: "", summary: { content: "<p>About Bare.</p>" } }]);
  }
});

test("read and starred are the site's read and saved, both ways", async () => {
  const app = await makeApp();
  await makeBlog("Blog", [entry("One", 1), entry("Two", 2), entry("Three", 3)]);
  const [one, two] = [await idOf("One"), await idOf("Two")];
  await app.send("edit-tag", `i=${one}&i=${two}&i=999&a=${READ}&a=user/7/state/com.google/starred&a=other`);
  await app.send("edit-tag", `i=${two}&r=${READ}&r=${STARRED}`);
  expect(await titles(savedBy(app.actor))).toEqual(["One"]);
  await readOrSavePost(app.actor, await idOf("Three"), "read");
  await readOrSavePost(app.actor, two, "save");
  expect(await app.unread()).toEqual(["Two"]);
  expect(await app.listed(`s=${READ}`)).toEqual(["One", "Three"]);
  expect(await app.listed(`s=${READING_LIST}&it=${READ}&xt=${STARRED}`)).toEqual(["Three"]);
  expect(await app.listed(`s=${STARRED}&r=o`)).toEqual(["Two", "One"]);
  expect((await app.items("stream/contents")).map(({ categories }) => categories.slice(1))).toEqual([
    [READ, STARRED],
    [STARRED],
    [READ],
  ]);
});

test("an app shows the timeline, and lists every blog that a post in it is filed under", async () => {
  const app = await makeApp();
  const followed = await makeBlog("Followed", [entry("Kept"), entry("About spoilers")]);
  await makeBlog("Tagged", [entry("Comet", 2, { tags: ["Sky"] }), entry("Soup")]);
  await makeBlog("Saved", [entry("Old favourite", 3)]);
  const [, quiet] = [await makeBlog("Stranger", [entry("Unseen"), entry("Hidden")]), await makeBlog("Quiet")];
  expect(await app.feeds()).toHaveLength(5);
  await followPicked(app.actor, [(await makeCategory("Core", [quiet])).id], [followed.id]);
  await followOrMute(app.actor, { kind: "tag", name: "sky" }, "follow");
  await followOrMute(app.actor, { kind: "word", name: "spoilers" }, "mute");
  await readOrSavePost(app.actor, await idOf("Old favourite"), "save");
  expect(await app.feeds()).toEqual(["Followed", "Quiet", "Saved", "Tagged"]);
  expect(await app.listed()).toEqual(["Kept", "Comet"]);
  expect(await app.listed(`s=feed/${followed.id}`)).toEqual(["Kept"]);
  await hidePost(await makeUser("moderator"), await idOf("Hidden"), "Spam");
  expect(await app.items("stream/items/contents", `i=${await idOf("Hidden")}`)).toEqual([]);
});

test("each blog has one folder, a followed category first, and the folders count and mark their posts", async () => {
  const app = await makeApp();
  const [both, one] = [await makeBlog("Both"), await makeBlog("One")];
  await makeCategory("Apps", [both, one]);
  const odd = await makeCategory("C++/R&D", [both]);
  await followPicked(app.actor, [odd.id], [one.id]);
  await both.publish([entry("First"), entry("Second", 2)]);
  await one.publish([entry("Third")]);
  const label = "user/-/label/C++/R&D";
  expect((await app.subscriptions()).map(({ categories }) => categories[0].id)).toEqual([label, "user/-/label/Apps"]);
  expect(TAGS.parse(await app.json("tag/list")).tags.map(({ id }) => id)).toEqual([
    STARRED,
    "user/-/label/Apps",
    label,
  ]);
  for (const stream of [label, encodeURIComponent(label)])
    expect(await app.items(`stream/contents/${stream}`)).toHaveLength(2);
  expect((await app.json("unread-count")).unreadcounts).toEqual(
    expect.arrayContaining([expect.objectContaining({ id: label, count: 2 })]),
  );
  await app.send("mark-all-as-read", "s=user/-/label/Apps");
  expect(await app.unread()).toEqual(["First", "Second"]);
  const etag = (await app.ask("tag/list")).headers.get("etag");
  expect((await app.ask("tag/list", undefined, { "if-none-match": etag })).status).toBe(304);
});

test("times mean arrival, so a late post is fetched and is spared by marking all read", async () => {
  const app = await makeApp();
  const blog = await makeBlog("Blog", [entry("Seen"), entry("Catalogue", 400)]);
  await db().execute(sql`update listings set arrived_at = arrived_at - interval '1 hour'`);
  const lastSync = Math.floor(Date.now() / 1000) - 60;
  await blog.publish([entry("Seen", 1, { body: "Edited" }), entry("Late", 300), entry("Catalogue", 400)]);
  expect(await app.listed(`ot=${lastSync}`)).toEqual(["Late"]);
  expect(await app.listed(`nt=${lastSync - 86_400}`)).toEqual(["Catalogue"]);
  for (const ts of [lastSync, lastSync * 1e6]) await app.send("mark-all-as-read", `s=${READING_LIST}&ts=${ts}`);
  expect(await app.unread()).toEqual(["Late"]);
});

test("subscribing follows a member, and unsubscribing mutes what something else brings", async () => {
  const app = await makeApp();
  const [first, second] = [await makeBlog("First", [entry("One")]), await makeBlog("Second")];
  const add = (address) => app.json("subscription/quickadd", new URLSearchParams({ quickadd: address }));
  await app.send("subscription/edit", `ac=unsubscribe&s=feed/${first.id}`);
  expect([await app.rules(), await app.feeds()]).toEqual([["mute First"], ["Second"]]);
  expect(await add(first.feedUrl)).toMatchObject({ numResults: 1, streamId: `feed/${first.id}` });
  expect([await app.rules(), await app.feeds()]).toEqual([[], ["First", "Second"]]);

  await add("blog.test");
  await app.send("subscription/edit", `ac=subscribe&s=feed/${second.feedUrl}`);
  await app.send("subscription/edit", `ac=edit&s=feed/${second.id}&t=Renamed`);
  expect(await app.rules()).toEqual(["follow First", "follow Second"]);
  await app.send("subscription/edit", `ac=unsubscribe&s=feed/${first.id}`);
  expect(await app.rules()).toEqual(["follow Second"]);
  await app.send("subscription/import", `<opml><body><outline text="A" xmlUrl="${first.feedUrl}"/></body></opml>`);
  expect(await app.feeds()).toEqual(["First", "Second"]);
  expect(await add("stranger.test/feed")).toMatchObject({ numResults: 0, error: expect.stringContaining("/submit") });
});

test("bad parameters get an error, never a short list", async () => {
  const app = await makeApp();
  const status = async (query) => (await app.ask(`stream/items/ids?${query}`)).status;
  expect(await Promise.all(["c=guess", "n=many", "ot=yesterday", "s=other"].map(status))).toEqual([400, 400, 400, 404]);
  expect(await Promise.all([`ot=${"9".repeat(19)}`, "n=-1&c=&ot=0", "s=user/-/label/%00"].map(status))).toEqual([
    200, 200, 200,
  ]);
});

test("a first sync of over 10,000 unread posts comes in pages, and its marks are compacted", async () => {
  const [app, blog] = [await makeApp(), await makeBlog("Blog")];
  await db().execute(sql`
    with added as (
      insert into posts (blog_id, content_hash, teaser, authors, tags, direction, attachments, placed_at)
      select ${blog.id}, '', '', '{}', '{}', 'ltr', '[]', now() - n / 3 * interval '1 minute' from generate_series(1, 10050) n
      returning id, placed_at)
    insert into listings (post_id, shown, placed_at, arrival, public_id, blog_id, tag_keys, author_keys)
    select id, true, placed_at, id, id, ${blog.id}, '{}', '{}' from added`);
  await db().execute(sql`analyze`);
  const page = async (c = "") => IDS.parse(await app.json(`stream/items/ids?n=200000&xt=${READ}&c=${c}`));
  const first = await page();
  const last = await page(first.continuation);
  expect(last).not.toHaveProperty("continuation");
  expect(new Set([...first.itemRefs, ...last.itemRefs].map(({ id }) => id)).size).toBe(10_050);

  const batch = (count) =>
    first.itemRefs
      .slice(0, count)
      .map(({ id }) => `i=${id}`)
      .join("&");
  expect(await app.items("stream/items/contents", batch(999))).toHaveLength(999);
  await app.send("edit-tag", `${batch(10_000)}&a=${READ}`);
  await compactReadMarks(unhurried);
  expect(await page()).toEqual(last);
  expect(await db().execute(sql`select from read_marks`)).toHaveLength(50);
});
