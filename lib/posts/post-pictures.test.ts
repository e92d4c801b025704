import { expect, test } from "vitest";
import { db } from "@/db/client";
import { listings, packedBodies, planet, postPictures, posts } from "@/db/schema";
import { recleanPosts } from "@/lib/refresh/reclean";
import { daysAgo, entry, makeBlog, river, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { loadPostPicture } from "./post-pictures";
import { expireOldPosts } from "./retention";

useDatabase();

const drawn = (word) => entry("Post", 1, { body: `<svg viewBox="0 0 300 90"><text>${word}</text></svg>`.repeat(2) });

async function shownPicture() {
  const [{ html }] = await river();
  const [, id, name] = /src="\/post-pictures\/(\d+)\/([^"]*)"/.exec(html);
  return () => loadPostPicture(Number(id), name).then((bytes) => bytes?.toString());
}

test("a drawing is stored once, and follows its post through edits, recleaning, hiding and expiry", async () => {
  const blog = await makeBlog("Blog", [drawn("before")]);
  expect(await (await shownPicture())()).toContain("before");

  await blog.publish([drawn("after")]);
  expect(await db().select().from(postPictures)).toHaveLength(1);
  await db().delete(postPictures);
  await db().update(posts).set({ teaser: "An earlier cleaner's" });
  await db().update(packedBodies).set({ cleanerVersion: 1 });
  await recleanPosts(unhurried);
  const load = await shownPicture();
  expect(await load()).toContain("after");

  await db().update(listings).set({ shown: false });
  expect(await load()).toBeUndefined();
  await db().update(planet).set({ retentionDays: 30 });
  await db()
    .update(posts)
    .set({ placedAt: daysAgo(40) });
  await expireOldPosts(unhurried);
  expect(await db().select().from(postPictures)).toEqual([]);
});
