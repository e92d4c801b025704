import { expect, test } from "vitest";
import { deleteCategory } from "@/lib/admin/edit-categories";
import { publicLog } from "@/lib/audit/moderation-log";
import { categoryRiver } from "@/lib/rivers/rivers";
import { loadPost } from "@/lib/rivers/shown-posts";
import { entry, makeBlog, makeCategory, postTitled, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { settleHeldPosts } from "./held-posts";
import { hidePost, recategorisePost, showPost } from "./post-decisions";

useDatabase();

async function owned(role?) {
  const [owner, admin] = [await makeUser(role), await makeUser("admin")];
  const blog = await makeBlog("Blog", [entry("Post")], { ownerId: owner.id });
  return { owner, admin, blog, id: (await postTitled("Post")).id };
}

test("an owner hides and shows a post, and no edit or stranger does", async () => {
  const { owner, blog, id } = await owned();
  await expect(hidePost(await makeUser(), id, "Why")).rejects.toThrow("owner or a moderator");
  await hidePost(owner, id, "");
  await blog.publish([entry("Post", 1, { id: "new", body: "Edited" })]);
  expect([await titles(), await loadPost(id)]).toEqual([[], undefined]);
  await showPost(owner, id, "");
  expect(await titles()).toEqual(["Post"]);
});

test("an owner cannot show what a moderator hid, not even by hiding it too", async () => {
  const { owner, admin, id } = await owned();
  await hidePost(admin, id, "Off topic");
  await expect(hidePost(owner, id, "")).rejects.toThrow("Their decision stands");
  await expect(showPost(owner, id, "")).rejects.toThrow("only a moderator");
});

test("an owner cannot show a held post that a moderator hid, not even by discarding it", async () => {
  const { owner, admin, blog } = await owned();
  await blog.set({ holdThreshold: 1 });
  await blog.publish([entry("Post"), entry("Old", 100), entry("Older", 200)]);
  const { id } = await postTitled("Old");
  await hidePost(admin, id, "Off topic");
  await settleHeldPosts(owner, { id: blog.id, verdict: "discard", throughId: id, posts: [id], reason: "" });
  await expect(showPost(owner, id, "")).rejects.toThrow("only a moderator");
  expect(await postTitled("Old")).toMatchObject({ heldFor: null, hiddenReason: "Off topic" });
});

test("a moderator who restores their own hidden post is logged", async () => {
  const { owner, admin, id } = await owned("moderator");
  await hidePost(admin, id, "Off topic");
  await showPost(owner, id, "Mended");
  expect((await publicLog(null)).entries[0]).toMatchObject({
    sentence: { key: "moderation.did.show-post" },
    reason: "Mended",
  });
});

test("a recategorised post leaves its blog's categories, until its own is deleted", async () => {
  const { owner, admin, blog, id } = await owned();
  const [, other] = [await makeCategory("Usual", [blog]), await makeCategory("Other")];
  const titlesIn = async (slug) => titles((await categoryRiver(slug)).filter);
  await expect(recategorisePost(owner, id, [other.id])).rejects.toThrow("Only a moderator");
  await recategorisePost(admin, id, [other.id]);
  expect([await titlesIn("usual"), await titlesIn("other")]).toEqual([[], ["Post"]]);
  await deleteCategory(admin, other.id);
  expect(await titlesIn("usual")).toEqual(["Post"]);
});
