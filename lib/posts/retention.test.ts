import { expect, test } from "vitest";
import { db } from "@/db/client";
import { fetches, planet, postBodies } from "@/db/schema";
import { removeOldFetchRecords } from "@/lib/blogs/fetch-history";
import { readOrSavePost } from "@/lib/readers/read-and-saved";
import { daysAgo, entry, makeBlog, postTitled, titles, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { expireOldPosts } from "./retention";

useDatabase();

const [fresh, old] = [entry("Fresh", 1), entry("Old", 40)];

async function expireAfter(retentionDays) {
  await db().update(planet).set({ retentionDays });
  await expireOldPosts(unhurried);
}

test("everything is kept by default", async () => {
  await makeBlog("Blog", [entry("Ancient", 9000)]);
  await expireOldPosts(unhurried);
  expect(await titles()).toEqual(["Ancient"]);
});

test("an expired post's text is deleted, and no change in its feed brings it back", async () => {
  const blog = await makeBlog("Blog", [fresh, old]);
  await expireAfter(30);
  for (const change of [{ body: "Edited" }, { date: daysAgo(0) }, { id: "new", link: "http://new.test/1" }]) {
    await blog.publish([fresh, { ...old, ...change }]);
  }
  expect(await titles()).toEqual(["Fresh"]);
  expect(await db().$count(postBodies)).toBe(1);
  expect(await postTitled("Old")).toBeUndefined();
});

test("a post stays for as long as someone has it saved", async () => {
  await makeBlog("Blog", [old]);
  const [reader, { id }] = [await makeUser(), await postTitled("Old")];
  await readOrSavePost(reader, id, "save");
  await expireAfter(30);
  expect(await titles()).toEqual(["Old"]);
  await readOrSavePost(reader, id, "unsave");
  await expireAfter(30);
  expect(await titles()).toEqual([]);
});

test("fetch records are kept for thirty days", async () => {
  const blog = await makeBlog("Blog");
  await db()
    .insert(fetches)
    .values([8, 29, 31].map((age) => ({ blogId: blog.id, outcome: "read", at: daysAgo(age) })));
  await removeOldFetchRecords();
  expect(await db().select().from(fetches)).toMatchObject([{ at: daysAgo(8) }, { at: daysAgo(29) }]);
});
