import { expect, test } from "vitest";
import { db } from "@/db/client";
import { postBodies } from "@/db/schema";
import { CLEANER_VERSION } from "@/lib/feeds/clean/version";
import { entry, makeBlog, river, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { recleanPosts } from "./reclean";

useDatabase();

test("only what an earlier cleaner made is made again, from the body as it came", async () => {
  await makeBlog("Blog", [entry("Post", 1, { body: '<p onclick="x()"><a href="/more">More</a></p>' })]);
  const clean = await river();
  await db().update(postBodies).set({ html: "<p>A fault</p>" });
  await recleanPosts(unhurried);
  expect(await river()).toMatchObject([{ html: "<p>A fault</p>" }]);

  await db()
    .update(postBodies)
    .set({ cleanerVersion: CLEANER_VERSION - 1 });
  await recleanPosts(unhurried);
  expect(await river()).toEqual(clean);
  expect(await db().select().from(postBodies)).toMatchObject([{ cleanerVersion: CLEANER_VERSION }]);
});
