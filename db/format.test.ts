import { afterAll, beforeAll, expect, test } from "vitest";
import { signInWithPassword } from "@/lib/accounts/password-sign-in";
import { actorOfSignIn } from "@/lib/accounts/sign-ins";
import { publicLog } from "@/lib/audit/moderation-log";
import { loadInbox } from "@/lib/moderation/inbox";
import { loadImage } from "@/lib/pictures/stored-images";
import { readerOf } from "@/lib/readers/preferences";
import { savedBy } from "@/lib/readers/read-and-saved";
import { timelineOf } from "@/lib/readers/timeline";
import { indexPosts } from "@/lib/search/indexing";
import { search, searchSchema } from "@/lib/search/search";
import { entry, makeBlog, river, titles, unhurried } from "@/test/blogs";
import { migrations, openReleasedPlanet, released, stored } from "@/test/released-planet";
import { connection, db, disconnect } from "./client";
import { migrate } from "./migrate";
import { posts } from "./schema";

beforeAll(async () => {
  await openReleasedPlanet();
  await migrate(migrations);
});
afterAll(disconnect);

test("the released migrations are unchanged", () => {
  expect(released.map(({ hash }) => hash)).toEqual(stored.migrations);
});

// The release's search index was made from the posts, and has been replaced.
const { post_search, post_bodies, ...rest } = stored.tables;
const kept = { ...rest, plain_bodies: post_bodies };

test.each(Object.entries(kept))("every stored value of %s is still there", async (table, rows) => {
  const [{ found }] = await connection().client.unsafe(`select json_agg(each)::text as found from ${table} each`);
  expect(JSON.parse(found)).toEqual(expect.arrayContaining(rows.map((row) => expect.objectContaining(row))));
});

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
  const searcher = { actor: null, client: "test", timeZone: "UTC" };
  const found = async (q) =>
    (await search(searcher, searchSchema.parse({ q }), { size: 20 })).posts.map(({ id }) => id);
  expect(await found("brulee")).toEqual([post.id]);
  await indexPosts(unhurried);
  expect([await found("brulee"), await found("glazes")]).toEqual([[post.id], [post.id]]);
});

test("its admin signs in and finds the inbox and the log", async () => {
  const admin = await actorOfSignIn(
    await signInWithPassword({
      email: "admin@example.org",
      password: "a stored password",
      clientAddress: "test",
      userAgent: "",
    }),
  );
  expect((await loadInbox(admin)).counts).toMatchObject({ join: 1, reports: 1 });
  expect((await publicLog(null)).entries).toMatchObject([{ subject: "Kiln", reason: "Off topic" }]);
});

test("its reason for hiding a post is kept as it was written", async () => {
  const reasons = await db().select({ reason: posts.hiddenReason }).from(posts);
  expect(reasons).toContainEqual({ reason: "Off topic" });
});

test("its reader keeps their timeline, unread and saved posts", async () => {
  const reader = stored.tables.users.find(({ role }) => role === "reader");
  const { filter, unread } = await timelineOf(await readerOf(reader));
  for (const each of [filter, unread, savedBy(reader)]) expect(await titles(each)).toEqual(["Glaze tests"]);
});

test("it goes on: a known article is recognised, and a new post arrives", async () => {
  const known = entry("Glaze tests", 1, { id: "another id", link: "http://kiln.test/glaze" });
  await makeBlog("Third", [entry("Fresh", 0), known]);
  expect(await titles()).toEqual(["Fresh", "Glaze tests", "A spoiler"]);
});
