import { expect, test } from "vitest";
import { db } from "@/db/client";
import { categories } from "@/db/schema";
import { entry, makeBlog, makeCategory, postTitled, river } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { loadVersions } from "./shown-posts";

useDatabase();

test("a post's version changes with all that is shown of it, and not with a refresh that finds nothing", async () => {
  const blog = await makeBlog("Blog", [entry("Post")]);
  const { id } = await postTitled("Post");
  const version = async () => (await loadVersions([id]))[0].version;
  const edited = entry("Post", 1, { body: "<p>Other words.</p>" });
  const seen = new Set([await version()]);
  await blog.publish([entry("Post")]);
  expect(seen).toContain(await version());

  let upstream: Awaited<ReturnType<typeof makeBlog>>;
  const changes = {
    edit: () => blog.publish([edited]),
    rename: () => blog.set({ name: "Renamed" }),
    "new site": () => blog.set({ siteUrl: "http://elsewhere.test/" }),
    "new category": () => makeCategory("Crafts", [blog]),
    "renamed category": () => db().update(categories).set({ name: "Arts" }),
    "second carrier": async () => {
      upstream = await makeBlog("Upstream", [edited]);
    },
    "renamed carrier": () => upstream.set({ name: "Downstream" }),
  };
  for (const [name, change] of Object.entries(changes)) {
    await change();
    expect(seen, name).not.toContain(await version());
    seen.add(await version());
  }
  expect(await river()).toMatchObject([{ version: await version() }]);
});
