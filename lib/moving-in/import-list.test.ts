import { expect, test } from "vitest";
import { db } from "@/db/client";
import { blogs, categories, moderationLog } from "@/db/schema";
import { allMembers } from "@/lib/rivers/directory";
import { entry, feedXml, makeBlog, makeSite, refreshAll } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { importList } from "./import-list";
import { readMemberList } from "./lists/read-list";
import { previewUploadedList, settleUploadedList, uploadList } from "./uploaded-list";

useDatabase();

const opml = (count) => {
  const outlines = Array.from(
    { length: count },
    (_, n) => `<outline text="Blog" xmlUrl="http://blog-${n}.test/feed"/>`,
  );
  return Buffer.from(`<opml><body><outline text="People">${outlines.join("")}</outline></body></opml>`);
};
const list = (count) => readMemberList(opml(count));
const counts = () => Promise.all([blogs, categories, moderationLog].map((table) => db().$count(table)));

test("blogs of one name get their own addresses, and a folder becomes a category", async () => {
  await importList(null, await list(2));
  expect((await allMembers()).map(({ slug, categoryIds }) => [slug, categoryIds]).sort()).toEqual([
    ["blog", [1]],
    ["blog-2", [1]],
  ]);
});

test("a blog that its list does not name takes its name and slug from its feed", async () => {
  await makeBlog("Pottery", undefined, { slug: "kiln" });
  const feedUrl = (await makeSite()).serve("/feed", feedXml([entry("Post")], { title: "Kiln" }));
  await importList(null, await readMemberList(Buffer.from(`<opml><body><outline xmlUrl="${feedUrl}"/></body></opml>`)));
  await refreshAll();
  expect((await allMembers()).find((blog) => blog.feedUrl === feedUrl)).toMatchObject({ name: "Kiln", slug: "kiln-2" });
});

test("importing again adds nothing, even at the same moment or after a feed has moved", async () => {
  await Promise.all([importList(null, await list(1)), importList(null, await list(1))]);
  await db()
    .update(blogs)
    .set({ feedKey: "moved.test/feed", formerFeedKeys: ["blog-0.test/feed"] });
  expect(await importList(null, await list(1))).toMatchObject({ added: [], known: [{ name: "Blog" }] });
  expect(await counts()).toEqual([1, 1, 1]);
});

test("an import that fails part of the way adds nothing", async () => {
  const interrupt = (done, total) => {
    throw new Error(`Stopped at ${done} of ${total}`);
  };
  await expect(importList(null, await list(300), interrupt)).rejects.toThrow("250 of 300");
  expect(await counts()).toEqual([0, 0, 0]);
});

test.each([
  ["import", 2],
  ["discard", 0],
])("an admin previews an upload, and may %s it", async (verdict, added) => {
  const admin = await makeUser("admin");
  await uploadList(admin, opml(2));
  expect((await previewUploadedList(admin)).added).toHaveLength(2);
  expect(await db().$count(blogs)).toBe(0);
  expect(await settleUploadedList(admin, verdict)).toBe(added);
  expect([await db().$count(blogs), await previewUploadedList(admin)]).toEqual([added, null]);
});

test("an upload needs an admin and a list", async () => {
  await expect(uploadList(await makeUser("moderator"), opml(1))).rejects.toThrow("Only an admin");
  await expect(uploadList(await makeUser("admin"), Buffer.from("Dear diary"))).rejects.toMatchObject({ field: "list" });
});
