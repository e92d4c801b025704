import { expect, test } from "vitest";
import { parseInput } from "@/lib/base/fields";
import { allCategories } from "@/lib/blogs/categories";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { categorySchema, saveCategory } from "./edit-categories";

useDatabase();

const save = async (actor, id, name, oldNumber = "") =>
  saveCategory(actor, parseInput(categorySchema, { id, name, oldNumber }));

test("renaming a category keeps its address", async () => {
  const admin = await makeUser("admin");
  await save(admin, null, "Project Planets");
  await save(admin, (await allCategories())[0].id, "Upstream");
  expect(await allCategories()).toMatchObject([{ name: "Upstream", slug: "project-planets" }]);
});

test("a category needs an admin, and a name and old number of its own", async () => {
  const admin = await makeUser("admin");
  await save(admin, null, "Café", "4");
  await expect(save(admin, null, "CAFE")).rejects.toMatchObject({ field: "name" });
  await expect(save(admin, null, "Tea", "4")).rejects.toMatchObject({ field: "oldNumber" });
  await expect(save(await makeUser("moderator"), null, "Tea")).rejects.toThrow("Only an admin");
});
