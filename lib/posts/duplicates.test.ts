import { expect, test } from "vitest";
import { changeFilter } from "@/lib/membership/edit-filters";
import { leave } from "@/lib/membership/leaving";
import { hidePost, showPost } from "@/lib/membership/post-decisions";
import { readerOf } from "@/lib/readers/preferences";
import { readOrSavePost } from "@/lib/readers/read-and-saved";
import { loadReadAndSaved, timelineOf } from "@/lib/readers/timeline";
import { blogRiver, categoryRiver } from "@/lib/rivers/rivers";
import { loadPost } from "@/lib/rivers/shown-posts";
import { entry, makeBlog, makeCategory, river, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { overlap } from "@/test/overlap";
import { makeUser } from "@/test/people";

useDatabase();

// Its link lies under the approved address of the blog named Home.
const article = entry("Article", 3, { link: "http://home.test/article" });
const credits = async () => (await river()).map(({ blog, alsoVia }) => [blog, ...alsoVia].map(({ name }) => name));

async function marks(reader) {
  const ids = (await river()).map(({ id }) => id);
  return [...(await loadReadAndSaved(reader.id, ids, await timelineOf(await readerOf(reader)))).values()];
}

test("an article is shown once, in both blogs' rivers and categories", async () => {
  await makeCategory("People", [await makeBlog("Home", [article])]);
  await makeCategory("Planets", [await makeBlog("Planet", [article])]);
  expect(await credits()).toEqual([["Home", "Planet"]]);
  for (const found of [blogRiver("home"), blogRiver("planet"), categoryRiver("people"), categoryRiver("planets")]) {
    expect(await titles((await found).filter)).toEqual(["Article"]);
  }
});

test.each([
  ["the same id", { title: "Other", body: "Other" }, 1],
  ["the same title", { id: "other", body: "Other" }, 1],
  ["the same body", { id: "other", title: "Other" }, 1],
  ["tracking parameters", { link: "https://www.home.test/article/?utm_source=planet" }, 1],
  ["nothing else, as on a link blog", { id: "other", title: "Other", body: "Other" }, 2],
])("the same link and %s", async (_name, change, count) => {
  await makeBlog("Home", [article]);
  await makeBlog("Planet", [{ ...article, ...change }]);
  expect(await river()).toHaveLength(count);
});

test("the home copy wins though it comes later, and keeps the address, id, read and saved state", async () => {
  const reader = await makeUser();
  await makeBlog("Planet", [{ ...article, body: "A copy" }]);
  const [copy] = await river();
  for (const mark of ["read", "save"]) await readOrSavePost(reader, copy.id, mark);
  await makeBlog("Home", [article]);
  expect(await loadPost(copy.id)).toMatchObject({ teaser: "About Article.", publicId: copy.publicId });
  expect(await credits()).toEqual([["Home", "Planet"]]);
  expect(await marks(reader)).toMatchObject([{ saved: true, unread: false }]);
});

test("a feed cannot make itself home by naming the site", async () => {
  await makeBlog("First", [article]);
  await (await makeBlog("Second")).publish([article], { site: "http://home.test/" });
  expect(await credits()).toEqual([["First", "Second"]]);
});

test("another blog's edit changes nothing that readers see", async () => {
  await makeBlog("Home", [article]);
  const planet = await makeBlog("Planet", [article]);
  await planet.publish([{ ...article, title: "Pills", body: "Pills" }]);
  expect(await river()).toMatchObject([{ title: "Article", teaser: "About Article." }]);
});

test.each([
  ["at once", []],
  ["link first", [{ link: article.link }]],
])("a blog cannot displace the first copy by editing an older post into it, %s", async (_name, steps) => {
  const old = entry("Old", 9);
  const thief = await makeBlog("Thief", [old]);
  const first = await makeBlog("First", [article]);
  for (const step of [...steps, { link: article.link, title: "Article" }]) await thief.publish([{ ...old, ...step }]);
  await first.publish([{ ...article, body: "Edited" }]);
  expect(await credits()).toEqual([["First", "Thief"]]);
});

test("a blog cannot hide an article by editing its own hidden post into it", async () => {
  const old = entry("Old", 9);
  const thief = await makeBlog("Thief", [old]);
  await hidePost(await makeUser("moderator"), (await river())[0].id, "Spam");
  const first = await makeBlog("First", [article]);
  await thief.publish([{ ...old, link: article.link, title: "Article" }]);
  await first.publish([{ ...article, body: "Edited" }]);
  expect(await credits()).toEqual([["First"]]);
});

test.each([
  ["hides", (owner, _blog, post) => hidePost(owner, post.id, "")],
  [
    "filters",
    (owner, blog) => changeFilter(owner, blog.id, "add", { effect: "exclude", field: "word", value: "about" }, ""),
  ],
])("when a blog that is not home %s its copy, the other shows, still saved", async (_name, remove) => {
  const [owner, reader] = [await makeUser(), await makeUser()];
  const first = await makeBlog("First", [article], { ownerId: owner.id });
  await makeBlog("Second", [article]);
  const [post] = await river();
  await readOrSavePost(reader, post.id, "save");
  await remove(owner, first, post);
  expect(await river()).toMatchObject([{ blog: { name: "Second" }, publicId: post.publicId }]);
  expect(await marks(reader)).toMatchObject([{ saved: true }]);
});

test("when a blog leaves with its posts, the other's copy shows", async () => {
  const owner = await makeUser();
  const first = await makeBlog("First", [article], { ownerId: owner.id });
  await makeBlog("Second", [article]);
  await leave(owner, first.id, "remove");
  expect(await credits()).toEqual([["Second"]]);
});

test.each([
  ["at home", "Home", "reader"],
  ["by a moderator", "First", "moderator"],
])("an article hidden %s does not come back through another blog", async (_name, name, role) => {
  const actor = await makeUser(role);
  const blog = await makeBlog(name, [article], { ownerId: role === "reader" ? actor.id : null });
  const [post] = await river();
  await hidePost(actor, post.id, "Off topic");
  await makeBlog("Planet", [article]);
  await blog.publish([{ ...article, body: "Edited" }]);
  expect(await river()).toEqual([]);
  await showPost(actor, post.id, "A mistake");
  expect(await credits()).toEqual([[name, "Planet"]]);
});

test("when an article and its copy part, the one that was shown keeps its id in outgoing feeds", async () => {
  await makeBlog("Planet", [article]);
  const home = await makeBlog("Home", [article]);
  await home.publish([{ ...article, link: "http://home.test/other", title: "Other", body: "Other" }]);
  const ids = Object.fromEntries((await river()).map(({ blog, publicId }) => [blog.name, publicId]));
  expect(ids).toEqual({ Home: article.id, Planet: expect.stringMatching(/^urn:uuid:/) });
});

test("blogs that bring an article at the same moment show it once", async () => {
  const members = [await makeBlog("Planet"), await makeBlog("Home")];
  await overlap(
    "lock table listings in exclusive mode",
    members.map((blog) => () => blog.publish([article])),
  );
  expect(await credits()).toEqual([["Home", "Planet"]]);
});

test("a copy stays with its article when the home blog moves and the upstream planet keeps the old link", async () => {
  const owner = await makeUser();
  const home = await makeBlog("Home", [article], { ownerId: owner.id });
  const planet = await makeBlog("Planet", [article]);
  await home.publish([{ ...article, link: "http://moved.test/article" }]);
  expect(await credits()).toEqual([["Home", "Planet"]]);
  await planet.publish([{ ...article, body: "Edited upstream." }]);
  expect(await credits()).toEqual([["Home", "Planet"]]);
  await leave(owner, home.id, "remove");
  expect(await credits()).toEqual([["Planet"]]);
});
