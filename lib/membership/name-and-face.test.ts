import { expect, test } from "vitest";
import { editProfile } from "@/lib/accounts/profile";
import { addAsModerator } from "@/lib/moderation/blog-editing";
import { loadInbox } from "@/lib/moderation/inbox";
import { settleNewLook } from "@/lib/moderation/new-looks";
import { entry, feedXml, makeBlog, makeSite } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { logged, serveIn, submitted } from "@/test/moderating";
import { makeUser } from "@/test/people";
import { png } from "@/test/pictures";
import { leave } from "./leaving";
import { editNameAndFace } from "./name-and-face";

useDatabase();

async function twoMembers(columns = {}) {
  const [owner, moderator] = [
    await makeUser("reader", { name: "Mo Derator" }),
    await makeUser("moderator", { name: "Mo Derator" }),
  ];
  await makeBlog("Alice");
  const blog = await makeBlog("Mine", null, { ownerId: owner.id, ...columns });
  const rename = (name, face?) => editNameAndFace(owner, { id: blog.id, name, description: "", reason: "", face });
  return { owner, moderator, blog, rename };
}

test("an owner cannot take a member's name or the planet's", async () => {
  const { rename } = await twoMembers();
  for (const name of ["А LICE", "0rrery"]) await expect(rename(name)).rejects.toMatchObject({ field: "name" });
});

test("other changes take effect and are listed, and reverting goes back to before the first", async () => {
  const { moderator, blog, rename } = await twoMembers();
  await rename("MINE", await png("red"));
  await rename("Third");
  expect((await loadInbox(moderator)).looks).toMatchObject([{ blog: { name: "Third" }, former: { name: "Mine" } }]);
  await settleNewLook(moderator, { id: blog.id, verdict: "revert", reason: "" });
  expect(await blog.row()).toMatchObject({ name: "Mine", uploadedFaceId: null });
});

test("a feed's title is held to the same rules", async () => {
  const { moderator, blog } = await twoMembers({ named: false });
  await blog.publish([entry("Post")], { title: "AIice" });
  expect((await blog.row()).name).toBe("Mine");
  await blog.publish([entry("Post")], { title: "Another" });
  expect((await loadInbox(moderator)).looks).toMatchObject([{ blog: { name: "Another" } }]);
  const address = blog.site.serve("/second", feedXml([], { title: "alice", site: "" }));
  await expect(addAsModerator(moderator, { address, name: "", categories: [], reason: "Asked" })).rejects.toThrow(
    "taken",
  );
});

test("a submission under a taken name is pointed out to moderators", async () => {
  const { owner, moderator } = await twoMembers();
  await submitted(owner, serveIn(await makeSite(), "/"), { name: "Alicе" });
  expect((await loadInbox(moderator)).join).toMatchObject([{ takenName: "Alice" }]);
});

test("of two waiting submissions with one name, the second is pointed out", async () => {
  for (const name of ["Star Notes", "StarNotes"])
    await submitted(await makeUser(), serveIn(await makeSite(), "/"), { name });
  const { join } = await loadInbox(await makeUser("moderator"));
  expect(join).toMatchObject([{ takenName: null }, { takenName: "Star Notes" }]);
});

test("a name that a moderator may yet put back is not free", async () => {
  const [first, second] = [await makeUser(), await makeUser()];
  const [one, two] = [
    await makeBlog("One", [], { ownerId: first.id }),
    await makeBlog("Two", [], { ownerId: second.id }),
  ];
  const rename = (actor, { id }, name) => editNameAndFace(actor, { id, name, description: "", reason: "" });
  await rename(first, one, "Renamed");
  await expect(rename(second, two, "One")).rejects.toMatchObject({ field: "name" });
  await rename(first, one, "One");
});

test("nobody passes for a moderator in the log", async () => {
  const { owner, blog } = await twoMembers();
  await leave(owner, blog.id, "keep");
  expect(await logged()).toEqual(["An owner removed their own blog, Mine"]);
  for (const name of ["mo derat0r", "The Operator"])
    await expect(editProfile(await makeUser(), { name, kinds: [] })).rejects.toMatchObject({ field: "name" });
});
