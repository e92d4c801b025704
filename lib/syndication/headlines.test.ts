import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { entry, makeBlog, makeCategory } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { headlinesPage } from "./headlines";

useDatabase();

const listed = async (query) =>
  [...(await headlinesPage(query, "nonce")).html.matchAll(/<li><a [^>]+>(.*?)</g)].map(([, title]) => title);

test("the headlines are the planet's, a category's or a blog's", async () => {
  await makeCategory("Core", [await makeBlog("Notes", [entry("One", 1), entry("Three", 3)])]);
  await makeBlog("Other", [entry("Two", 2)]);
  expect(await listed({ limit: "2" })).toEqual(["One", "Two"]);
  expect(await listed({ category: "core" })).toEqual(["One", "Three"]);
  expect(await listed({ blog: "other" })).toEqual(["Two"]);
  expect((await headlinesPage({ blog: "none" }, "nonce")).status).toBe(404);
  expect(await headlinesPage({ limit: "99" }, "nonce")).toMatchObject({
    status: 400,
    html: expect.stringContaining("from 1 to 30"),
  });
});

test("titles, names and parameters stay text", async () => {
  await makeBlog("Notes", [entry("One")]);
  await db().execute(sql`update posts set title = '<script>one'; update blogs set name = '</title><script>two'`);
  const { html } = await headlinesPage({ blog: "notes", theme: "</style><script>" }, "nonce");
  expect(html).toContain("&lt;script&gt;one");
  expect(html).not.toContain("<script");
});
