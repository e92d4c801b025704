import { expect, test } from "vitest";
import { indexPosts } from "@/lib/search/indexing";
import { entry, makeBlog, unhurried } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { CHORES } from "./chores";

useDatabase();

test("the hunt for faces waits while the search index is far behind", async () => {
  const { run } = CHORES.find(({ name }) => name === "fetch-faces");
  const entries = Array.from({ length: 260 }, (_, index) => entry(`Post ${index}`));
  const blog = await makeBlog("One", entries);
  await makeBlog("Two", entries);
  const { faceCheckAt } = await blog.row();
  await run(unhurried);
  expect((await blog.row()).faceCheckAt).toEqual(faceCheckAt);
  await indexPosts(unhurried);
  await run(unhurried);
  expect((await blog.row()).faceCheckAt).not.toEqual(faceCheckAt);
});
