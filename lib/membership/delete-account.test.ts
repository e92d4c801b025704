import { expect, test } from "vitest";
import { db } from "@/db/client";
import { blogs, posts, users } from "@/db/schema";
import { actorOfSignIn } from "@/lib/accounts/sign-ins";
import { blogOf, PASSWORD, signInAs } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { deleteAccount } from "./delete-account";

useDatabase();

const farewell = { understood: true, currentPassword: PASSWORD, blogFates: { 1: "remove", 2: "remove" } };
const makeOwner = () => makeUser("reader", { password: PASSWORD });

test("each blog meets the fate chosen for it, and other people's are untouched", async () => {
  const [owner, other] = [await makeOwner(), await makeUser()];
  const signInId = await signInAs(owner.email);
  const fates = new Map();
  for (const fate of ["stay", "keep", "remove"]) fates.set((await blogOf(owner, fate)).blog.id, fate);
  await blogOf(other, "theirs");
  await deleteAccount(owner, { ...farewell, blogFates: { ...Object.fromEntries(fates), 4: "remove" } });
  expect(await db().select().from(blogs).orderBy(blogs.id)).toMatchObject([
    { slug: "stay", state: "active", ownerId: null, proof: null },
    { slug: "keep", state: "left", ownerId: null, proof: null },
    { slug: "theirs", state: "active", ownerId: other.id, proof: "a token" },
  ]);
  expect(await db().$count(posts)).toBe(3);
  expect(await actorOfSignIn(signInId)).toBeNull();
});

test.each([
  ["understood", { understood: false }],
  ["currentPassword", { currentPassword: "wrong" }],
  ["blog-2", { blogFates: { 1: "remove" } }],
])("without a good %s, nothing is deleted", async (field, change) => {
  const owner = await makeOwner();
  await blogOf(owner, "first");
  await blogOf(owner, "second");
  await expect(deleteAccount(owner, { ...farewell, ...change })).rejects.toMatchObject({ field });
  expect([await db().$count(users), await db().$count(posts)]).toEqual([1, 2]);
});
