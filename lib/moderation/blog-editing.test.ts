import { expect, test } from "vitest";
import { parseInput } from "@/lib/base/fields";
import { HOUR } from "@/lib/base/text/dates";
import { allMembers } from "@/lib/rivers/directory";
import { entry, feedXml, makeBlog, makeCategory, makeSite, refreshAll, river, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { worded } from "@/test/wording";
import { addAsModerator, editAsModerator, moderatorSettingsSchema } from "./blog-editing";

useDatabase();

const UNCHANGED = {
  siteUrl: "",
  categories: [],
  intervalMinutes: "",
  holdThreshold: "",
  oldNumber: "",
  reason: "Why",
};
const edit = async (actor, blog, change) =>
  editAsModerator(
    actor,
    parseInput(moderatorSettingsSchema, { ...UNCHANGED, id: blog.id, address: blog.feedUrl, ...change }),
  );

test("a moderator adds a blog once, under its feed's title", async () => {
  const [moderator, { id }] = [await makeUser("moderator"), await makeCategory("People")];
  const address = (await makeSite()).serve("/feed", feedXml([], { site: "" }));
  const add = (actor) => addAsModerator(actor, { address, name: "", categories: [id], reason: "Asked by mail" });
  await expect(add(await makeUser())).rejects.toThrow("Only a moderator");
  await add(moderator);
  await expect(add(moderator)).rejects.toThrow("already on the planet");
  expect(await allMembers()).toMatchObject([{ name: "Test blog", slug: "test-blog", categoryIds: [id] }]);
});

test("a shorter interval takes effect at once, and is not the owner's to set", async () => {
  const owner = await makeUser();
  const blog = await makeBlog("Blog", [entry("Old", 900)], { ownerId: owner.id });
  await expect(edit(owner, blog, { intervalMinutes: "10" })).rejects.toThrow("Only a moderator");
  await edit(await makeUser("moderator"), blog, { intervalMinutes: "10" });
  expect((await blog.row()).nextCheckAt.getTime()).toBeLessThan(Date.now() + HOUR);
});

test("correcting a blog's site makes it the home of its articles", async () => {
  await makeBlog("Planet", [entry("Post")]);
  await edit(await makeUser("moderator"), await makeBlog("Author", [entry("Post")]), { siteUrl: "blog.test/post" });
  expect(await river()).toMatchObject([{ blog: { name: "Author" } }]);
});

test("a flagged blog runs again at a new address, and what the stranger posted stays held", async () => {
  const [moderator, blog] = [await makeUser("moderator"), await makeBlog("Blog", [entry("Post", 3)])];
  await blog.publish([entry("Spam", 2)], { title: "Casino" });
  await edit(moderator, blog, { address: `${blog.feedUrl}#same` });
  expect(worded((await blog.row()).flagReason)).toContain("Casino");
  await edit(moderator, blog, { address: (await makeSite()).serve("/feed", feedXml([entry("Moved")], { site: "" })) });
  await refreshAll();
  expect(await titles()).toEqual(["Moved", "Post"]);
});
