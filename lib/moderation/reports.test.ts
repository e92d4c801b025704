import { expect, test } from "vitest";
import { publicLog } from "@/lib/audit/moderation-log";

import { entry, makeBlog, postTitled, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { loadInbox } from "./inbox";
import { reportPost, settleReports } from "./reports";

useDatabase();

test.each([
  ["dismissed", "dismiss", ["Post"]],
  ["met by hiding the post", "hide", []],
])("a report waits once, is %s, and never reaches the public log", async (_name, verdict, shown) => {
  await makeBlog("Blog", [entry("Post")]);
  const [reader, moderator] = [await makeUser("reader", { name: "Wren" }), await makeUser("moderator")];
  const { id } = await postTitled("Post");
  await reportPost(reader, id, "Rude");
  await expect(reportPost(reader, id, "Rude")).rejects.toThrow("already");
  expect(await loadInbox(moderator)).toMatchObject({
    counts: { reports: 1 },
    reports: [{ post: { id }, reports: [{ reporter: "Wren", reason: "Rude" }] }],
  });

  await expect(settleReports(reader, { id, verdict, reason: "Off topic" })).rejects.toThrow("moderator");
  await settleReports(moderator, { id, verdict, reason: "Off topic" });
  expect([await titles(), (await loadInbox(moderator)).reports]).toEqual([shown, []]);
  expect(JSON.stringify(await publicLog(null))).not.toMatch(/Wren|Rude/);
});
