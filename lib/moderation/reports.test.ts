import { expect, test } from "vitest";
import { publicLog } from "@/lib/audit/moderation-log";
import { hidePost } from "@/lib/membership/post-decisions";
import { entry, makeBlog, postTitled, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { loadInbox } from "./inbox";
import { dismissReports, reportPost } from "./reports";

useDatabase();

test.each([
  ["dismissed", dismissReports, ["Post"]],
  ["met by hiding the post", hidePost, []],
])("a report waits once, is %s, and never reaches the public log", async (_name, settle, shown) => {
  await makeBlog("Blog", [entry("Post")]);
  const [reader, moderator] = [await makeUser("reader", { name: "Wren" }), await makeUser("moderator")];
  const { id } = await postTitled("Post");
  await reportPost(reader, id, "Rude");
  await expect(reportPost(reader, id, "Rude")).rejects.toThrow("already");
  expect(await loadInbox(moderator)).toMatchObject({
    counts: { reports: 1 },
    reports: [{ post: { id }, reports: [{ reporter: "Wren", reason: "Rude" }] }],
  });

  await expect(settle(reader, id, "Off topic")).rejects.toThrow("moderator");
  await settle(moderator, id, "Off topic");
  expect([await titles(), (await loadInbox(moderator)).reports]).toEqual([shown, []]);
  expect(JSON.stringify(await publicLog(null))).not.toMatch(/Wren|Rude/);
});
