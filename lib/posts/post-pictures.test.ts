import { expect, test } from "vitest";
import { db } from "@/db/client";
import { listings, postBodies, postPictures } from "@/db/schema";
import { recleanPosts } from "@/lib/refresh/reclean";
import { entry, makeBlog, river, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { loadPostPicture } from "./post-pictures";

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
  await db().update(postBodies).set({ cleanerVersion: 1 });
  await recleanPosts(unhurried);
  const load = await shownPicture();
  expect(await load()).toContain("after");

  await db().update(listings).set({ shown: false });
  expect(await load()).toBeUndefined();
  await db().delete(postBodies);
  expect(await db().select().from(postPictures)).toEqual([]);
});
