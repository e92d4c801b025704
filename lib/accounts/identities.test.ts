import { eq } from "drizzle-orm";
import { beforeEach, expect, test } from "vitest";
import { db } from "@/db/client";
import { identities, planet, users } from "@/db/schema";
import { SignInNeeded } from "@/lib/base/permissions";
import { queuedFor, useSettings, WITH_MAIL } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { untilBlocked } from "@/test/overlap";
import { makeUser } from "@/test/people";
import { admitIdentity, linkIdentity, listProviderLinks, unlinkProvider } from "./identities";

useDatabase();
const set = useSettings();
beforeEach(() =>
  set({ AUTH_GITLAB_ID: "id", AUTH_GITLAB_SECRET: "secret", AUTH_GITHUB_ID: "id", AUTH_GITHUB_SECRET: "secret" }),
);

const identity = {
  providerId: "gitlab",
  subject: "7",
  name: "Test Reader",
  email: "Reader@example.org",
  emailVerified: true,
};
const admit = (changes = {}) => admitIdentity({ ...identity, ...changes }, "192.0.2.1");

test("a new identity makes an account, and finds it again after its address changes at the provider", async () => {
  const id = await admit();
  expect(await admit({ email: "moved@example.org" })).toBe(id);
  expect(await db().select().from(users)).toMatchObject([
    { email: "reader@example.org", role: "reader", emailConfirmedAt: expect.any(Date) },
  ]);
});

test("an address that the provider does not vouch for is confirmed by mail", async () => {
  set(WITH_MAIL);
  await admit({ emailVerified: false });
  expect(await queuedFor("reader@example.org")).toMatchObject([{ subject: "Confirm your address" }]);
});

test("a matching address opens no existing account until its owner links the identity", async () => {
  const owner = await makeUser("admin", { email: "reader@example.org" });
  await expect(admit()).rejects.toMatchObject({ code: "address-taken" });
  await expect(linkIdentity(null, identity)).rejects.toThrow(SignInNeeded);
  await linkIdentity(owner, identity);
  expect(await admit()).toBe(owner.id);
});

test("an identity cannot be moved from one account to another", async () => {
  const id = await admit();
  await expect(linkIdentity(await makeUser(), identity)).rejects.toMatchObject({ code: "linked-elsewhere" });
  expect(await admit()).toBe(id);
});

test("the same user number on a different GitLab is a different person", async () => {
  const id = await admit();
  set({ AUTH_GITLAB_URL: "https://git.example.org" });
  expect(await admit({ email: "other@example.org" })).not.toBe(id);
});

test("no address, closed sign-up and suspension are each refused", async () => {
  await expect(admit({ email: "" })).rejects.toMatchObject({ code: "no-address" });
  const id = await admit();
  await db().update(planet).set({ signUp: "closed" });
  await expect(admit({ subject: "8", email: "other@example.org" })).rejects.toMatchObject({ code: "closed" });
  expect(await admit()).toBe(id);
  await db().update(users).set({ suspendedAt: new Date() });
  await expect(admit()).rejects.toMatchObject({ code: "suspended" });
});

test("the last way to sign in cannot be unlinked, even by two requests at once", async () => {
  const reader = await makeUser();
  await linkIdentity(reader, identity);
  await linkIdentity(reader, { ...identity, providerId: "github" });
  let second: Promise<unknown>;
  // The first request, caught just before it commits.
  await db().transaction(async (tx) => {
    await tx.select().from(users).for("no key update");
    await tx.delete(identities).where(eq(identities.provider, "https://github.com"));
    second = unlinkProvider(reader, "gitlab").catch((error) => error.message);
    await untilBlocked(1);
  });
  expect(await second).toMatch("only way to sign in");
  expect((await listProviderLinks(reader)).filter(({ linked }) => linked)).toHaveLength(1);
});
