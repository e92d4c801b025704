import { expect, test } from "vitest";
import { db } from "@/db/client";
import { planet, reports } from "@/db/schema";
import { daysAgo, entry, mailTo, makeBlog, postTitled } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { reportPost } from "./reports";
import { mailModerators } from "./summary";

useDatabase();

test("moderators get at most one summary an hour, and only when something is new", async () => {
  await makeBlog("Blog", [entry("A"), entry("B")]);
  const [reader, moderator] = [await makeUser(), await makeUser("moderator")];
  async function subjects() {
    await Promise.all([mailModerators(), mailModerators()]);
    return (await mailTo(moderator)).map(({ subject }) => subject);
  }
  expect(await subjects()).toEqual([]);
  for (const title of ["A", "B"]) {
    await reportPost(reader, (await postTitled(title)).id, "Rude");
    expect(await subjects()).toEqual(["Orrery: 1 reported post"]);
  }
  await db()
    .update(planet)
    .set({ moderatorsMailedAt: daysAgo(1) });
  expect((await subjects())[1]).toBe("Orrery: 2 reported posts");

  await db()
    .update(planet)
    .set({ moderatorsMailedAt: daysAgo(1) });
  await db()
    .update(reports)
    .set({ createdAt: daysAgo(2) });
  expect(await subjects()).toHaveLength(2);
  expect(await mailTo(reader)).toEqual([]);
});
