import { and, eq } from "drizzle-orm";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { holderOfToken } from "@/lib/accounts/access-tokens";
import { signInWithPassword } from "@/lib/accounts/password-sign-in";
import { actorOfSignIn } from "@/lib/accounts/sign-ins";
import { publicLog } from "@/lib/audit/moderation-log";
import { translatorFor } from "@/lib/base/messages/translator";
import { loadInbox } from "@/lib/moderation/inbox";
import { loadImage } from "@/lib/pictures/stored-images";
import { loadOriginals } from "@/lib/posts/bodies";
import { readerOf } from "@/lib/readers/preferences";
import { savedBy } from "@/lib/readers/read-and-saved";
import { timelineOf } from "@/lib/readers/timeline";
import { indexPosts } from "@/lib/search/indexing";
import { search, searchSchema } from "@/lib/search/search";
import { entry, makeBlog, postTitled, river, titles, unhurried } from "@/test/blogs";
import { logged } from "@/test/moderating";
import { migrations, openReleasedPlanet, restoreReleasedPlanet, storedPlanet } from "@/test/released-planet";
import { connection, db, disconnect } from "./client";
import { migrate } from "./migrate";
import { blogs, posts } from "./schema";

const OPENERS = {
  upgraded: (format) => openReleasedPlanet(format).then(() => migrate(migrations)),
  "restored from its backup": restoreReleasedPlanet,
};

const searcher = { actor: null, client: "test", timeZone: "UTC" };
const found = async (q) => (await search(searcher, searchSchema.parse({ q }), { size: 20 })).posts.map(({ id }) => id);

async function signInAdmin() {
  const typed = { email: "admin@example.org", password: "a stored password" };
  return actorOfSignIn(await signInWithPassword({ ...typed, clientAddress: "test", userAgent: "" }));
}

/** Opens the planet, and tests what holds for every format. `kept` has its rows under their tables' present names. */
function opensWhole(format, how, kept) {
  const stored = storedPlanet(format);
  beforeAll(() => OPENERS[how](format));
  afterAll(disconnect);

  test("its migrations are unchanged", () => {
    expect(migrations.slice(0, stored.migrations.length).map(({ hash }) => hash)).toEqual(stored.migrations);
  });

  test.each(Object.entries(kept))("every stored value of %s is still there", async (table, rows) => {
    const [{ all }] = await connection().client.unsafe(`select json_agg(each)::text as "all" from ${table} each`);
    expect(JSON.parse(all)).toEqual(expect.arrayContaining(rows.map((row) => expect.objectContaining(row))));
  });

  test("no number is given out twice", async () => {
    for (const [name, last] of Object.entries(stored.sequences)) {
      const [{ next }] = await connection().client`select nextval(${name})::int as next`;
      expect(next, name).toBeGreaterThan(last);
    }
  });

  test("its reason for hiding a post is kept as it was written", async () => {
    const reasons = await db().select({ reason: posts.hiddenReason }).from(posts);
    expect(reasons).toContainEqual({ reason: "Off topic" });
  });

  test("its reader keeps their timeline, unread and saved posts", async () => {
    const reader = stored.tables.users.find(({ id }) => id === stored.tables.saved_posts[0].user_id);
    const { filter, unread } = await timelineOf(await readerOf(reader));
    for (const each of [filter, and(filter, unread), savedBy(reader)])
      expect(await titles(each)).toEqual(["Glaze tests"]);
  });
}

describe.each(Object.keys(OPENERS))("format 1, %s", (how) => {
  // The release's search index was made from the posts, and has been replaced.
  const { post_search, post_bodies, ...rest } = storedPlanet(1).tables;
  opensWhole(1, how, { ...rest, plain_bodies: post_bodies });

  test("its posts can be read and searched", async () => {
    const [post, ...rest] = await river();
    expect(rest.map(({ title }) => title)).toEqual(["A spoiler"]);
    expect(post).toMatchObject({
      title: "Glaze tests",
      html: "<p>Crème <em>brûlée</em> glaze.</p>",
      publicId: "tag:blog.test,2020:glaze%20tests",
      alsoVia: [{ name: "Upstream" }],
      categories: [{ name: "Crafts" }],
    });
    expect((await loadImage(post.blog.faceId))?.toString("latin1", 8, 12)).toBe("WEBP");
    expect(await found("brulee")).toEqual([post.id]);
    await indexPosts(unhurried);
    expect([await found("brulee"), await found("glazes")]).toEqual([[post.id], [post.id]]);
  });

  test("its admin signs in and finds the inbox and the log", async () => {
    const admin = await signInAdmin();
    expect((await loadInbox(admin)).counts).toMatchObject({ join: 1, reports: 1 });
    expect((await publicLog(null)).entries).toMatchObject([{ subject: "Kiln", reason: "Off topic" }]);
  });

  test("it goes on: a known article is recognised, and a new post arrives", async () => {
    const known = entry("Glaze tests", 1, { id: "another id", link: "http://kiln.test/glaze" });
    await makeBlog("Third", [entry("Fresh", 0), known]);
    expect(await titles()).toEqual(["Fresh", "Glaze tests", "A spoiler"]);
  });
});

describe.each(Object.keys(OPENERS))("format 2, %s", (how) => {
  opensWhole(2, how, storedPlanet(2).tables);

  test("its posts can be read and searched", async () => {
    expect(await titles()).toEqual(["Glaze tests", "A spoiler", "The arch"]);
    const [post, , arch] = await river();
    expect(post).toMatchObject({
      html: "<p>Crème <em>brûlée</em> glaze.</p>",
      alsoVia: [{ name: "Upstream" }],
      categories: [{ name: "Crafts" }],
    });
    expect(arch.html).toContain("two hundred bricks");
    expect((await loadImage(post.blog.faceId))?.toString("latin1", 8, 12)).toBe("WEBP");
    await indexPosts(unhurried);
    expect([await found("brulee"), await found('"two hundred bricks"')]).toEqual([[post.id], [arch.id]]);
  });

  test("its packed originals can be unpacked", async () => {
    const [{ id }] = await river();
    expect((await loadOriginals(db(), [id])).get(id).content).toBe("<p>Crème <em>brûlée</em> glaze.</p>");
  });

  test("its admin signs in and finds the inbox and the log", async () => {
    expect((await loadInbox(await signInAdmin())).counts).toMatchObject({ join: 1, reports: 1, looks: 1 });
    expect(await logged()).toEqual(["Test admin approved Kiln notes", "Test admin hid a post of Kiln"]);
  });

  test("its reader's token works", async () => {
    const holder = await holderOfToken("a stored token", "test");
    expect(holder).toMatchObject({ actor: { email: "reader@example.org" }, readOnly: true });
  });

  test("its stored phrases can be said, in any language", async () => {
    const { filteredBy } = await postTitled("Sponsored");
    const [{ lastError }] = await db().select().from(blogs).where(eq(blogs.slug, "upstream"));
    const [english, german] = ["en", "de"].map((code) =>
      [filteredBy, lastError].map((each) => translatorFor(code).say(each)),
    );
    for (const said of [english, german])
      expect(said).toEqual([expect.stringContaining("sponsored"), expect.stringContaining("500")]);
    for (const sentence of german) expect(english).not.toContain(sentence);
  });

  test("it goes on: a new post arrives, and is found", async () => {
    await makeBlog("Third", [entry("Fresh", 0)]);
    await indexPosts(unhurried);
    expect(await found("fresh")).toEqual([(await postTitled("Fresh")).id]);
  });
});
