import { expect, test } from "vitest";
import { makeBlog } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { logged } from "@/test/moderating";
import { makeUser } from "@/test/people";
import { addNote, notesOn } from "./notes";

useDatabase();

test("a note is for moderators alone", async () => {
  const [owner, moderator] = [await makeUser(), await makeUser("moderator")];
  const { id } = await makeBlog("Blog", null, { ownerId: owner.id });
  await addNote(moderator, { id, note: "Watch this one" });
  expect(await notesOn(moderator, [id])).toMatchObject([{ author: "Test moderator", text: "Watch this one" }]);
  await expect(notesOn(owner, [id])).rejects.toThrow("Only a moderator");
  await expect(addNote(owner, { id, note: "Mine" })).rejects.toThrow("Only a moderator");
  expect(await logged()).toEqual([]);
});
