import { expect, test } from "vitest";
import { db } from "@/db/client";
import { readers } from "@/db/schema";
import { daysAgo, entry, mailTo, makeBlog, postTitled, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { queueDueDigests } from "./digest";
import { followOrMute } from "./edit-follows";
import { saveDigest } from "./preferences";
import { readOrSavePost } from "./read-and-saved";

useDatabase();

async function subscribed() {
  const [actor, blog] = [await makeUser(), await makeBlog("Blog", [entry("Earlier", 5)])];
  await saveDigest(actor, "daily");
  return { actor, blog };
}

/** Two workers find the digest due at once. */
async function aDayPasses() {
  await db()
    .update(readers)
    .set({ digestDueAt: daysAgo(1) });
  await Promise.all([queueDueDigests(unhurried), queueDueDigests(unhurried)]);
}

test("a digest waits until it is due, is never empty, and never repeats a post", async () => {
  const { actor, blog } = await subscribed();
  await aDayPasses();
  await blog.publish([entry("First", 2)]);
  await queueDueDigests(unhurried);
  expect(await mailTo(actor)).toEqual([]);

  await aDayPasses();
  await aDayPasses();
  await blog.publish([entry("First", 0, { body: "Edited" }), entry("Late", 90)]);
  await aDayPasses();
  const links = (await mailTo(actor)).map(({ body }) => body.match(/blog\.test\/\w+/g));
  expect(links).toEqual([["blog.test/first"], ["blog.test/late"]]);
});

test("a digest leaves out what is muted or read", async () => {
  const { actor, blog } = await subscribed();
  await followOrMute(actor, { kind: "word", name: "cats" }, "mute");
  await blog.publish([entry("Cats"), entry("Read"), entry("Wanted")]);
  await readOrSavePost(actor, (await postTitled("Read")).id, "read");
  await aDayPasses();
  expect(await mailTo(actor)).toMatchObject([
    { subject: "Orrery: 1 new post", body: expect.stringMatching(/^Wanted/) },
  ]);
});

test("a digest that is turned off stays away", async () => {
  const { actor, blog } = await subscribed();
  await blog.publish([entry("Post")]);
  await saveDigest(actor, "off");
  await aDayPasses();
  expect(await mailTo(actor)).toEqual([]);
});
