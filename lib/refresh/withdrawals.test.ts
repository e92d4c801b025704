import { isNotNull } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { posts } from "@/db/schema";
import { daysAgo, entry, feedXml, makeBlog, postTitled, titles, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { probeMissingPosts } from "./withdrawals";

useDatabase();

/** Every post's link answers 404 until a test says otherwise. */
async function blogOfThree() {
  const blog = await makeBlog("Blog");
  const entries = ["New", "Middle", "Old"].map((title, n) => entry(title, n, { link: `${blog.site.origin}/${title}` }));
  await blog.publish(entries);
  return [blog, ...entries];
}

test.each([404, 410])(
  "a post gone from the middle whose link answers %i is withdrawn until it is back",
  async (status) => {
    const [blog, newest, middle, oldest] = await blogOfThree();
    blog.site.serve("/Middle", { status });
    await blog.publish([newest, oldest]);
    await probeMissingPosts(unhurried);
    expect(await titles()).toEqual(["New", "Old"]);
    await blog.publish([newest, middle, oldest]);
    expect(await titles()).toEqual(["New", "Middle", "Old"]);
  },
);

test("a post whose link leads for now to a dead page stays", async () => {
  const [blog, newest, , oldest] = await blogOfThree();
  blog.site.serve("/Middle", { status: 302, headers: { location: "/maintenance" } });
  await blog.publish([newest, oldest]);
  await probeMissingPosts(unhurried);
  expect(await titles()).toEqual(["New", "Middle", "Old"]);
});

test.each([200, 403, 500])("a post whose link answers %i stays, and is asked about three times", async (status) => {
  const [blog, newest, , oldest] = await blogOfThree();
  blog.site.serve("/Middle", { status });
  await blog.publish([newest, oldest]);
  for (let round = 0; round < 5; round++) {
    await probeMissingPosts(unhurried);
    await db()
      .update(posts)
      .set({ probeAt: daysAgo(1) })
      .where(isNotNull(posts.probeAt));
  }
  expect(blog.site.requests.filter(({ path }) => path === "/Middle")).toHaveLength(3);
  expect((await postTitled("Middle")).withdrawnAt).toBeNull();
});

test.each([
  ["fell off the feed's end", ([newest, middle]) => feedXml([newest, middle])],
  [
    "is missing from a cut-off feed",
    ([newest, , oldest]) => feedXml([newest, oldest]).replace("</channel></rss>", "<item><ti"),
  ],
  ["is missing from an empty feed", () => feedXml([])],
  ["is missing because the fetch failed", () => ({ status: 500 })],
])("a post that %s stays", async (_name, reply) => {
  const [blog, ...entries] = await blogOfThree();
  await blog.answer(reply(entries));
  await probeMissingPosts(unhurried);
  expect(await titles()).toEqual(["New", "Middle", "Old"]);
});
