import { expect, test } from "vitest";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { PASSWORD, tokenOf } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { race } from "@/test/overlap";
import { makeUser } from "@/test/people";
import { createFirstAdmin, firstAdminLink, setupState } from "./first-admin";

useDatabase();

const typed = { name: "Test Admin", email: "admin@example.org", password: PASSWORD };

test("the link makes one admin, and then there is no link", async () => {
  await makeUser("reader");
  const token = tokenOf(await firstAdminLink());
  expect(await setupState(token)).toBe("ready");
  expect(await createFirstAdmin(token, typed)).toMatchObject({ role: "admin", emailConfirmed: true });
  expect(await setupState(token)).toBe("done");
  expect(await firstAdminLink()).toBeNull();
});

test("a made-up token makes no admin", async () => {
  await firstAdminLink();
  expect(await setupState("guess")).toBe("dead-link");
  await expect(createFirstAdmin("guess", typed)).rejects.toThrow("expired");
});

test("a refused form leaves the link usable", async () => {
  const token = tokenOf(await firstAdminLink());
  await expect(createFirstAdmin(token, { ...typed, email: (await makeUser()).email })).rejects.toThrow(
    "already has an account",
  );
  expect(await setupState(token)).toBe("ready");
});

test("links printed by several machines and used at once make one admin", async () => {
  const tokens = [tokenOf(await firstAdminLink()), tokenOf(await firstAdminLink())];
  const racers = tokens.map((token, n) => () => createFirstAdmin(token, { ...typed, email: `${n}@example.org` }));
  expect(await race("one_time_links", racers)).toEqual([expect.stringContaining("already has an admin"), "done"]);
  expect(await db().$count(users)).toBe(1);
});

test("the link dies when an admin is made some other way", async () => {
  const token = tokenOf(await firstAdminLink());
  await makeUser("admin");
  await expect(createFirstAdmin(token, typed)).rejects.toThrow("already has an admin");
});
