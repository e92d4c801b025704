import { expect, test } from "vitest";
import { db } from "@/db/client";
import { packedBodies, postBodies } from "@/db/schema";
import { CLEANER_VERSION } from "@/lib/feeds/clean/version";
import { loadOriginals, replaceBodies } from "@/lib/posts/bodies";
import { entry, makeBlog, river, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { recleanPosts } from "./reclean";

useDatabase();

test("only what an earlier cleaner made is made again, from the body as it came", async () => {
  await makeBlog("Blog", [entry("Post", 1, { body: '<p onclick="x()"><a href="/more">More</a></p>' })]);
  const clean = await river();
  const [[postId, original]] = await loadOriginals(db(), [clean[0].id]);
  await replaceBodies(db(), [{ postId, original, html: "<p>A fault</p>", cleanerVersion: CLEANER_VERSION }]);
  await recleanPosts(unhurried);
  expect(await river()).toMatchObject([{ html: "<p>A fault</p>" }]);

  await db()
    .update(packedBodies)
    .set({ cleanerVersion: CLEANER_VERSION - 1 });
  await recleanPosts(unhurried);
  expect(await river()).toEqual(clean);
  expect(await db().select().from(postBodies)).toMatchObject([{ cleanerVersion: CLEANER_VERSION }]);
});
