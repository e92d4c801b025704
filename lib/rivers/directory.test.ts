import { expect, test } from "vitest";
import { entry, makeBlog, makeCategory, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { blogDirectory, categoryDirectory, mostActiveBlogs } from "./directory";
import { nameRiver } from "./rivers";

useDatabase();

const headlines = ({ name, latest }) => `${name}: ${latest.map(({ title }) => title).join("")}`;

test("members and categories are listed with their three latest headlines", async () => {
  const busy = await makeBlog(
    "Écrits",
    [..."ABCD"].map((title, age) => entry(title, age)),
  );
  await makeCategory("People", [
    busy,
    await makeBlog("Quiet", [entry("Q", 0.5)]),
    await makeBlog("Left", null, { state: "left" }),
  ]);
  await makeBlog("Suspended", null, { state: "suspended" });
  expect((await blogDirectory("", 1)).blogs.map(headlines)).toEqual(["Écrits: ABC", "Quiet: Q"]);
  expect([(await blogDirectory(" ECRIT", 1)).total, (await blogDirectory("none", 1)).total]).toEqual([1, 0]);
  const [category] = await categoryDirectory();
  expect([headlines(category), category.blogCount]).toEqual(["People: AQB", 2]);
  expect(await mostActiveBlogs(1)).toMatchObject([{ name: "Écrits", posts: 4 }]);
});

test("a tag's river gathers its spellings, and is named by the latest", async () => {
  await makeBlog(
    "Blog",
    ["Node.js", "node js", "C++"].map((tag, age) => entry(`Post ${age}`, age, { tags: [tag] })),
  );
  const { name, filter } = await nameRiver("tag", "node-js");
  expect([name, await titles(filter)]).toEqual(["Node.js", ["Post 0", "Post 1"]]);
  expect(await nameRiver("tag", "c")).toBeUndefined();
});
