import { expect, test } from "vitest";
import { entry, makeBlog } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { findFrontPage } from "./front-page";
import { loadPosts } from "./shown-posts";

useDatabase();

const at = (title, day, minute) => entry(title, 0, { date: new Date(Date.UTC(2024, 2, day, 12, minute)) });
const run = (name, day, count) => Array.from({ length: count }, (_, n) => at(`${name} ${n + 1}`, day, 50 - n));
const named = async (ids) => (await loadPosts(ids, { bodies: false })).map(({ title }) => title);

test("a busy day is folded after three posts, takes no room from others, and loses nothing", async () => {
  await makeBlog("Chatty", [...run("Chat", 9, 12), ...run("Earlier", 8, 4)]);
  await makeBlog("Calm", [at("Calm", 9, 0), at("Calmer", 7, 0)]);
  const first = await findFrontPage({ size: 5 }, "UTC");
  expect(await named(first.ids)).toEqual([...run("Chat", 9, 12).map(({ title }) => title), "Calm"]);
  expect(first.folds).toEqual([first.ids.slice(3, 12)]);
  const second = await findFrontPage({ size: 5, before: first.older }, "UTC");
  expect(await named(second.ids)).toEqual(["Earlier 1", "Earlier 2", "Earlier 3", "Earlier 4", "Calmer"]);
  expect(second).toMatchObject({ folds: [], older: null });
  expect((await findFrontPage({ size: 5, after: second.newer }, "UTC")).ids.at(-1)).toBe(first.ids.at(-1));
});

test("the only blog is not folded", async () => {
  await makeBlog("Chatty", run("Chat", 9, 8));
  const { ids, folds } = await findFrontPage({ size: 5 }, "UTC");
  expect([ids.length, folds]).toEqual([5, []]);
});
