import { expect, test, vi } from "vitest";
import { planetStatus } from "@/lib/admin/status";
import { log } from "@/lib/base/log";
import { entry, feedXml, makeBlog } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { runCronRound } from "./outside-cron";

useDatabase();

test("one round refreshes what is due, and does every other chore", async () => {
  const errors = vi.spyOn(log(), "error");
  (await makeBlog("Good")).site.serve("/feed", feedXml([entry("Post")]));
  await makeBlog("Dead");
  expect(await runCronRound()).toEqual({ checked: 2, unchanged: 0, failed: 1, newPosts: 1, remaining: 0 });
  expect(await planetStatus(await makeUser("admin"))).toMatchObject({ blogs: 2, failing: 1, posts: 1, unindexed: 0 });
  expect((await runCronRound()).checked).toBe(0);
  expect(errors).not.toHaveBeenCalled();
});
