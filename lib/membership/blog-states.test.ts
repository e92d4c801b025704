import { expect, test } from "vitest";
import { publicLog } from "@/lib/audit/moderation-log";
import { refreshBlogs } from "@/lib/refresh/refresh-blogs";
import { blogRiver } from "@/lib/rivers/rivers";
import { entry, feedXml, mailTo, makeBlog, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { changeState } from "./blog-states";
import { checkNow } from "./check-now";
import { leave } from "./leaving";

useDatabase();

async function owned(role?) {
  const [owner, moderator] = [await makeUser(role), await makeUser("moderator")];
  const blog = await makeBlog("Blog", [entry("Old", 2)], { ownerId: owner.id });
  return {
    owner,
    moderator,
    blog,
    change: (actor, change, reason = "Why") => changeState(actor, blog.id, change, reason),
  };
}

test("a paused blog keeps its posts and gets no more until it is resumed", async () => {
  const { owner, blog, change } = await owned();
  await change(owner, "pause", "");
  await blog.publish([entry("New")]);
  expect(await titles()).toEqual(["Old"]);
  await change(owner, "resume", "");
  await refreshBlogs({ which: "requested" });
  expect(await titles()).toEqual(["New", "Old"]);
});

test("a suspension needs a reason, takes the blog off the site, and lifts to the former state", async () => {
  const { owner, moderator, blog, change } = await owned();
  await change(owner, "pause");
  await expect(change(moderator, "suspend", " ")).rejects.toMatchObject({ field: "reason" });
  await change(moderator, "suspend", "Spam");
  await expect(change(moderator, "suspend")).rejects.toThrow("Test moderator suspended Blog");
  expect([await titles(), await blogRiver("blog")]).toEqual([[], undefined]);
  expect(await mailTo(owner)).toMatchObject([{ body: expect.stringContaining("Reason: Spam") }]);
  await change(moderator, "unsuspend");
  expect([await titles(), (await blog.row()).state]).toEqual([["Old"], "paused"]);
  await change(owner, "resume", "");
  expect((await blog.row()).state).toBe("active");
});

test.each([
  ["pause", "resume"],
  ["retire", "resume"],
  ["suspend", "unsuspend"],
])("an owner cannot undo a moderator's %s, not even by leaving", async (done, undone) => {
  const { owner, moderator, blog, change } = await owned();
  await change(moderator, done);
  await expect(change(owner, undone)).rejects.toThrow("Only a moderator");
  await leave(owner, blog.id, "keep");
  await expect(change(owner, undone)).rejects.toThrow("Only a moderator");
});

test("a moderator who lifts their own blog's suspension is logged", async () => {
  const { owner, moderator, change } = await owned("moderator");
  await change(moderator, "suspend");
  await change(owner, "unsuspend", "Mended");
  expect((await publicLog(null)).entries[0]).toMatchObject({
    sentence: { key: "moderation.did.unsuspend" },
    reason: "Mended",
  });
});

test.each([
  ["keep", ["Old"]],
  ["remove", []],
])("only the owner can leave and %s the posts", async (posts, left) => {
  const { owner, moderator, blog } = await owned();
  await expect(leave(moderator, blog.id, posts)).rejects.toThrow("Only the blog’s owner");
  await leave(owner, blog.id, posts);
  await blog.publish([entry("New")]);
  expect(await titles()).toEqual(left);
});

test("Check now fetches whatever the schedule, three times in ten minutes", async () => {
  const { owner, blog } = await owned();
  blog.site.serve("/feed", feedXml([entry("New"), entry("Old", 2)]));
  expect((await checkNow(owner, blog.id)).entries).toContainEqual(
    expect.objectContaining({ title: "New", fate: "new" }),
  );
  expect(await titles()).toEqual(["New", "Old"]);
  for (let asked = 0; asked < 2; asked++) await checkNow(owner, blog.id);
  await expect(checkNow(owner, blog.id)).rejects.toThrow("Too many checks");
});
