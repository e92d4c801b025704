import { expect, test } from "vitest";
import { decide } from "@/lib/moderation/decisions";
import { loadInbox } from "@/lib/moderation/inbox";
import { mailModerators } from "@/lib/moderation/summary";
import { entry, mailTo, makeBlog, makeCategory, makeSite, postTitled, refreshAll, river, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { serveIn, submitted } from "@/test/moderating";
import { makeUser } from "@/test/people";
import { setHandPicked } from "./hand-picking";
import { settleHeldPosts } from "./held-posts";

useDatabase();

const letIn = (actor, { id, blogId }) =>
  settleHeldPosts(actor, { id: blogId, verdict: "release", throughId: id, posts: [id], reason: "" });

test("each new post waits without an alarm, until it is let in", async () => {
  const [owner, moderator] = [await makeUser(), await makeUser("moderator")];
  const blog = await makeBlog("Blog", [entry("Before", 3)], { ownerId: owner.id });
  await setHandPicked(owner, { id: blog.id, handPicked: true, reason: "" });
  await blog.publish([entry("A comet", 1), entry("A recipe", 2), entry("Before", 3)]);
  await mailModerators();
  expect([await titles(), await mailTo(owner), await mailTo(moderator)]).toEqual([["Before"], [], []]);
  expect(await loadInbox(moderator)).toMatchObject({ counts: { held: 0 }, toPick: { length: 2 } });
  await letIn(owner, await postTitled("A comet"));
  expect(await titles()).toEqual(["A comet", "Before"]);
});

test("a moderator corrects a submission and makes it hand-picked while approving, which its owner cannot end", async () => {
  const [owner, moderator, category] = [await makeUser(), await makeUser("moderator"), await makeCategory("Sky")];
  const id = await submitted(owner, serveIn(await makeSite(), "/"), { name: "BEST BLOG" });
  const corrections = { name: "Notes", categories: [category.id], handPicked: true };
  await decide(moderator, { id, verdict: "approved", reason: "", corrections });
  await refreshAll();
  const post = await postTitled("Post");
  expect(await titles()).toEqual([]);
  await expect(setHandPicked(owner, { id: post.blogId, handPicked: false, reason: "" })).rejects.toThrow(
    "only a moderator",
  );
  await letIn(moderator, post);
  expect(await river()).toMatchObject([{ blog: { name: "Notes" }, categories: [{ name: "Sky" }] }]);
});
