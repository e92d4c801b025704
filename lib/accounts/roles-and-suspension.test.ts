import { expect, test } from "vitest";
import { db } from "@/db/client";
import { moderationLog } from "@/db/schema";
import { Forbidden, SignInNeeded } from "@/lib/base/permissions";
import { deleteAccount } from "@/lib/membership/delete-account";
import { PASSWORD, queuedFor, signInAs, successes } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { race } from "@/test/overlap";
import { makeUser } from "@/test/people";
import { activeAdminIds } from "./admins";
import { setRole, setSuspended } from "./roles-and-suspension";
import { actorOfSignIn } from "./sign-ins";

useDatabase();

test("only an admin sets a role, and the change is logged privately", async () => {
  const [admin, moderator, reader] = [await makeUser("admin"), await makeUser("moderator"), await makeUser()];
  await expect(setRole(null, reader.id, "admin")).rejects.toThrow(SignInNeeded);
  await expect(setRole(moderator, moderator.id, "admin")).rejects.toThrow(Forbidden);
  await setRole(admin, reader.id, "admin");
  expect(await activeAdminIds(db())).toContain(reader.id);
  expect(await db().select().from(moderationLog)).toMatchObject([{ action: "change-role", isPublic: false }]);
});

test("the last admin cannot step down, and a suspended admin does not count as another", async () => {
  const [admin, other] = [await makeUser("admin"), await makeUser("admin")];
  await setSuspended(admin, other.id, true, "Away");
  await expect(setRole(admin, admin.id, "reader")).rejects.toThrow("only admin");
});

test.each([
  ["demote each other", (actor, other) => setRole(actor, other.id, "reader")],
  ["suspend each other", (actor, other) => setSuspended(actor, other.id, true, "Dispute")],
  ["delete their accounts", (actor) => deleteAccount(actor, { understood: true, currentPassword: "", blogFates: {} })],
])("when two admins %s at once, one remains", async (_, act) => {
  const [first, second] = [await makeUser("admin"), await makeUser("admin")];
  const racers = [() => act(first, second), () => act(second, first)];
  expect(await race("users", racers)).toEqual([expect.stringContaining("only admin"), "done"]);
  expect(await activeAdminIds(db())).toHaveLength(1);
});

test("a suspension signs the person out, tells them why, is logged, and can be lifted", async () => {
  const [moderator, reader] = [await makeUser("moderator"), await makeUser("reader", { password: PASSWORD })];
  const signInId = await signInAs(reader.email);
  await setSuspended(moderator, reader.id, true, "Spam reports");
  await expect(signInAs(reader.email)).rejects.toThrow(/suspended.*Spam reports/);
  await expect(signInAs(reader.email, "wrong")).rejects.toThrow("do not match");
  await setSuspended(moderator, reader.id, false, "A mistake");
  expect(await actorOfSignIn(signInId)).toBeNull();
  expect(await actorOfSignIn(await signInAs(reader.email))).toEqual(reader);
  expect(await queuedFor(reader.email)).toHaveLength(2);
  expect(await db().select().from(moderationLog).orderBy(moderationLog.id)).toMatchObject([
    { action: "suspend-account", reason: "Spam reports", isPublic: true },
    { action: "unsuspend-account", reason: "A mistake", isPublic: true },
  ]);
});

test("a suspension needs a reason, and two at once make one entry", async () => {
  const [moderator, reader] = [await makeUser("moderator"), await makeUser()];
  await expect(setSuspended(moderator, reader.id, true, " ")).rejects.toMatchObject({ field: "reason" });
  await successes([setSuspended(moderator, reader.id, true, "Spam"), setSuspended(moderator, reader.id, true, "Spam")]);
  expect(await db().$count(moderationLog)).toBe(1);
});

test.each([
  ["reader", "reader"],
  ["moderator", "moderator"],
  ["moderator", "admin"],
] as const)("a %s cannot suspend a %s", async (role, target) => {
  await makeUser("admin");
  await expect(setSuspended(await makeUser(role), (await makeUser(target)).id, true, "Spam")).rejects.toThrow(
    Forbidden,
  );
});

test("nobody suspends themselves", async () => {
  const [admin] = [await makeUser("admin"), await makeUser("admin")];
  await expect(setSuspended(admin, admin.id, true, "Spam")).rejects.toThrow(Forbidden);
});
