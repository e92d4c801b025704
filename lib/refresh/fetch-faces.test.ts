import { expect, test } from "vitest";
import { db } from "@/db/client";
import { formerLooks, images } from "@/db/schema";
import { editNameAndFace } from "@/lib/membership/name-and-face";
import { loadImage, removeUnusedImages } from "@/lib/pictures/stored-images";
import { blogRiver } from "@/lib/rivers/rivers";
import { daysAgo, entry, makeBlog, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { colourOf, png } from "@/test/pictures";
import { fetchFaces } from "./fetch-faces";

useDatabase();

async function faceColour() {
  const { faceId } = await blogRiver("blog");
  return faceId && colourOf(await loadImage(faceId));
}

/** The feed names /feed.png, and the home page /page.png. */
async function blogWith(pictures) {
  const blog = await makeBlog("Blog");
  const site = blog.site.serve("/", '<html><head><link rel="icon" href="/page.png"></head></html>');
  for (const [path, colour] of Object.entries(pictures)) blog.site.serve(path, colour ? await png(colour) : "Not one");
  await blog.publish([entry("Post")], { site, extra: `<image><url>${site}feed.png</url></image>` });
  await fetchFaces(unhurried);
  return blog;
}

test.each([
  ["the feed's icon", { "/feed.png": "red", "/page.png": "green", "/favicon.ico": "blue" }, "red"],
  ["else the page's", { "/feed.png": null, "/page.png": "green", "/favicon.ico": "blue" }, "green"],
  ["else the favicon", { "/favicon.ico": "blue" }, "blue"],
  ["else none", {}, null],
])("a face is %s", async (_name, pictures, colour) => {
  await blogWith(pictures);
  expect(await faceColour()).toBe(colour);
});

test("a site that is down keeps its face", async () => {
  const blog = await blogWith({ "/feed.png": "red" });
  blog.site.reset();
  await blog.set({ faceCheckAt: daysAgo(1) });
  await fetchFaces(unhurried);
  expect(await faceColour()).toBe("red");
});

test("an uploaded face wins until it is removed, and is then cleared away", async () => {
  const [owner, blog] = [await makeUser(), await blogWith({ "/feed.png": "red" })];
  await blog.set({ ownerId: owner.id });
  const edit = (face, removeFace) =>
    editNameAndFace(owner, { id: blog.id, name: "Blog", description: "", reason: "", face, removeFace });
  await edit(await png("blue"), false);
  await edit(null, false);
  expect(await faceColour()).toBe("blue");
  await edit(null, true);
  await db()
    .update(images)
    .set({ createdAt: daysAgo(2) });
  await removeUnusedImages();
  expect([await faceColour(), await db().$count(images)]).toEqual(["red", 1]);
});

test("a first icon that is another member's face is listed, but not a stock icon on every imported blog", async () => {
  const joining = [["Original"], ["Copy"], ["Stock"], ["Submitted", (await makeUser()).id]];
  for (const [name, ownerId] of joining) {
    const blog = await makeBlog(name, undefined, { ownerId });
    await blog.set({ feedIconUrl: blog.site.serve("/icon.png", await png("red")), faceCheckAt: daysAgo(1) });
    await fetchFaces(unhurried);
  }
  expect(await db().select().from(formerLooks).orderBy(formerLooks.blogId)).toMatchObject([
    { name: "Copy", faceId: null },
    { name: "Submitted", faceId: null },
  ]);
});
