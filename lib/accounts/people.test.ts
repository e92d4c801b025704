import { expect, test } from "vitest";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { Forbidden } from "@/lib/base/permissions";
import { blogOf } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { findPeople } from "./people";

useDatabase();

const everyone = { words: "", group: "", before: null };

test("a reader cannot list people", async () => {
  await expect(findPeople(await makeUser(), everyone)).rejects.toThrow(Forbidden);
});

test("pages cover everyone once, newest first", async () => {
  const moderator = await makeUser("moderator");
  await db()
    .insert(users)
    .values(Array.from({ length: 74 }, (_, n) => ({ name: `Reader ${n}`, email: `${n}@example.org` })));
  const ids = [];
  let before = null;
  do {
    const page = await findPeople(moderator, { ...everyone, before });
    expect(page.total).toBe(75);
    ids.push(...page.people.map(({ id }) => id));
    before = page.older;
  } while (before);
  expect(ids).toEqual(Array.from({ length: 75 }, (_, n) => 75 - n));
});

test("a search matches parts of names and addresses, and takes wildcards literally", async () => {
  const moderator = await makeUser("moderator");
  await makeUser("reader", { name: "Émile Tester", email: "e_t@blog.example" });
  const names = async (search) =>
    (await findPeople(moderator, { ...everyone, ...search })).people.map(({ name }) => name);
  for (const words of ["tester ÉMI", "@BLOG.example", "_"]) expect(await names({ words })).toEqual(["Émile Tester"]);
  for (const words of ["%", "\\"]) expect(await names({ words })).toEqual([]);
  expect(await names({ group: "staff" })).toEqual([moderator.name]);
  expect(await names({ group: "suspended" })).toEqual([]);
});

test("each person's own blogs are counted", async () => {
  const [moderator, owner] = [await makeUser("moderator"), await makeUser()];
  await blogOf(owner);
  expect((await findPeople(moderator, everyone)).people.map(({ blogCount }) => blogCount)).toEqual([1, 0]);
});
