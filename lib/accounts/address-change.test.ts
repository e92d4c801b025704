import { beforeEach, expect, test } from "vitest";
import { parseInput } from "@/lib/base/fields";
import type { Actor } from "@/lib/base/permissions";
import { mailedToken, PASSWORD, queuedFor, signInAs, useSettings, WITH_MAIL } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { addressChangeSchema, completeAddressChange, requestAddressChange } from "./address-change";
import { DeadLink } from "./links";
import { changePassword } from "./password-change";
import { requestPasswordReset, resetPassword } from "./password-reset";
import { loadProfile } from "./profile";
import { actorOfSignIn } from "./sign-ins";

useDatabase();
const set = useSettings();

const NEW = "new@example.org";
let reader: Actor;
const ask = async (email = NEW, currentPassword = PASSWORD) =>
  requestAddressChange(reader, parseInput(addressChangeSchema, { email, currentPassword }));

beforeEach(async () => {
  set(WITH_MAIL);
  reader = await makeUser("reader", { password: PASSWORD });
});

test("the address changes when the new mailbox's link is used, and the old mailbox is told", async () => {
  await ask();
  expect(await loadProfile(reader)).toMatchObject({ email: reader.email, pendingEmail: NEW });
  await completeAddressChange(await mailedToken(NEW, "/confirm"));
  expect(await actorOfSignIn(await signInAs(NEW))).toMatchObject({ id: reader.id, emailConfirmed: true });
  expect(await queuedFor(reader.email)).toMatchObject([{ body: expect.stringContaining(NEW) }]);
});

test("asking needs the current password", async () => {
  await expect(ask(NEW, "wrong")).rejects.toMatchObject({ field: "currentPassword" });
});

test("a taken address looks like a free one to the asker, and its mailbox gets no link", async () => {
  await makeUser("reader", { email: NEW });
  expect(await ask()).toBe("link-sent");
  expect(await loadProfile(reader)).toMatchObject({ pendingEmail: NEW });
  expect(await queuedFor(NEW)).toMatchObject([{ body: expect.not.stringContaining("token=") }]);
});

test("an address that was taken in the meantime is refused", async () => {
  await ask();
  await makeUser("reader", { email: NEW });
  await expect(completeAddressChange(await mailedToken(NEW, "/confirm"))).rejects.toThrow("another account");
});

test("asking again, or changing the password, kills the earlier link", async () => {
  await ask("typo@example.org");
  await ask();
  await expect(completeAddressChange(await mailedToken("typo@example.org", "/confirm"))).rejects.toThrow(DeadLink);
  await changePassword(reader, { currentPassword: PASSWORD, password: "another long password" }, null);
  await expect(completeAddressChange(await mailedToken(NEW, "/confirm"))).rejects.toThrow(DeadLink);
});

test("a reset link in the old mailbox dies with the change", async () => {
  await requestPasswordReset(reader.email, "192.0.2.1");
  const token = await mailedToken(reader.email, "/reset");
  await ask();
  await completeAddressChange(await mailedToken(NEW, "/confirm"));
  await expect(resetPassword(token, "another long password")).rejects.toThrow(DeadLink);
});

test("without a mail server the change is made at once, unconfirmed", async () => {
  set({ SMTP_URL: undefined });
  expect(await ask()).toBe("changed");
  expect(await actorOfSignIn(await signInAs(NEW))).toMatchObject({ id: reader.id, emailConfirmed: false });
});
