import { expect, test } from "vitest";
import { db } from "@/db/client";
import { listings, readers, users } from "@/db/schema";
import { setSignUpMode } from "@/lib/admin/edit-planet";
import { parseInput } from "@/lib/base/fields";
import { Forbidden, requireConfirmed } from "@/lib/base/permissions";
import { mailTranslator } from "@/lib/mail/language";
import { blogOf, mailedToken, PASSWORD, queuedFor, signInAs, successes, useSettings, WITH_MAIL } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { confirmAddress, resendConfirmation } from "./confirmation";
import { spend } from "./rate-limit";
import { setRole } from "./roles-and-suspension";
import { actorOfSignIn } from "./sign-ins";
import { signUp } from "./sign-up";
import { newUserSchema } from "./users";

useDatabase();
const set = useSettings();

const typed = { name: "Test Reader", email: "reader@example.org", password: PASSWORD };
const join = async (changes = {}) => signUp(parseInput(newUserSchema, { ...typed, ...changes }), "192.0.2.1");

test("the first person to sign up is a reader, with preferences and an argon2id hash", async () => {
  const actor = await join();
  expect(actor).toMatchObject({ role: "reader", emailConfirmed: false });
  expect(await db().select().from(readers)).toMatchObject([{ userId: actor.id, readThrough: 0 }]);
  expect((await db().select().from(users))[0].passwordHash).toMatch(/^\$argon2id\$/);
});

test("what is already on the planet starts out read", async () => {
  const { blog, post } = await blogOf(await makeUser());
  const keys = { publicId: "1", blogId: blog.id, blogIds: [blog.id], tagKeys: [], authorKeys: [] };
  await db()
    .insert(listings)
    .values({ ...keys, postId: post.id, placedAt: post.placedAt, shown: true, arrival: 41 });
  const { id } = await join();
  expect(await db().select().from(readers)).toContainEqual(expect.objectContaining({ userId: id, readThrough: 41 }));
});

test("case, stray spaces and the spelling of an international domain make no second account", async () => {
  expect((await join({ email: " Reader@BÜCHER.example " })).email).toBe("reader@xn--bcher-kva.example");
  await expect(join({ email: "reader@xn--bcher-kva.example" })).rejects.toThrow("already has an account");
});

test("two sign-ups with one address at once make one account", async () => {
  expect(await successes([join(), join()])).toBe(1);
});

test.each([
  ["name", "  "],
  ["name", "n".repeat(81)],
  ["email", "reader"],
  ["email", "one@example.org, two@example.org"],
  ["email", "reader@example.org\nBcc: other@example.org"],
  ["email", "reader@exam\nple.org"],
  ["email", "reader@example.org/path"],
  ["password", "short"],
  ["password", "p".repeat(257)],
])("a bad %s is refused beside its field (%#)", async (field, value) => {
  await expect(join({ [field]: value })).rejects.toMatchObject({ field });
  expect(await db().$count(users)).toBe(0);
});

test("one network gets 30 sign-ups an hour", async () => {
  for (let use = 0; use < 29; use++) await spend("sign-up", "192.0.2.1");
  await join();
  await expect(join({ email: "second@example.org" })).rejects.toThrow("Too many sign-ups");
});

test("only an admin closes sign-up or limits it to providers", async () => {
  const admin = await makeUser("admin");
  await expect(setSignUpMode(await makeUser("moderator"), "closed")).rejects.toThrow(Forbidden);
  await setSignUpMode(admin, "closed");
  await expect(join()).rejects.toThrow("not taking new accounts");
  await expect(setSignUpMode(admin, "providers")).rejects.toThrow("No outside provider");
  set({ AUTH_GITHUB_ID: "id", AUTH_GITHUB_SECRET: "secret" });
  await setSignUpMode(admin, "providers");
  await expect(join()).rejects.toThrow("through an outside provider");
});

test("a planet that sends no mail asks for no confirmation", async () => {
  const actor = await join();
  expect(() => requireConfirmed(actor)).not.toThrow();
  expect(await queuedFor(typed.email)).toEqual([]);
});

test("with a mail server, an address is confirmed by a link that works once", async () => {
  set(WITH_MAIL);
  const actor = await join();
  expect(() => requireConfirmed(actor)).toThrow("Confirm your address first");
  const token = await mailedToken(typed.email, "/confirm");
  await confirmAddress(token);
  expect(await actorOfSignIn(await signInAs(typed.email))).toMatchObject({ emailConfirmed: true });
  await expect(confirmAddress(token)).rejects.toThrow("already used");
});

test("a link confirms only the address that it was sent to", async () => {
  set(WITH_MAIL);
  await join();
  await db().update(users).set({ email: "other@example.org" });
  await expect(confirmAddress(await mailedToken(typed.email, "/confirm"))).rejects.toThrow("expired");
});

test("asking for the link again and again cannot flood a mailbox", async () => {
  set(WITH_MAIL);
  const actor = await join();
  expect(await successes(Array.from({ length: 8 }, () => resendConfirmation(actor)))).toBe(5);
  expect(await queuedFor(typed.email)).toHaveLength(6);
});

test("an account remembers the language of the browser that made it, for its mail", async () => {
  const { id } = await signUp(
    { name: "Test reader", email: "ja@example.org", password: "a long password" },
    "192.0.2.9",
    "ja",
  );
  expect((await mailTranslator(db(), id)).language).toBe("ja");
});

test("nobody signs up or is promoted under a name that passes for a moderator's", async () => {
  const early = await join({ name: "Night owl" });
  const admin = await makeUser("admin", { name: "Night Owl" });
  for (const name of ["night \u043ewl", "The operator"])
    await expect(join({ name, email: "other@example.org" })).rejects.toThrow("name of a moderator");
  await expect(setRole(admin, early.id, "moderator")).rejects.toThrow("change their name first");
});
