import { expect, test } from "vitest";
import { db } from "@/db/client";
import { accessTokens } from "@/db/schema";
import { deleteAccount } from "@/lib/membership/delete-account";
import { useDatabase } from "@/test/database";
import { makeToken, makeUser } from "@/test/people";
import { BadToken, createTokenAsOperator, holderOfToken, listTokens, revokeToken } from "./access-tokens";
import { setPasswordAsOperator } from "./password-change";
import { TooManyRequests } from "./rate-limit";
import { setRole, setSuspended } from "./roles-and-suspension";

useDatabase();

const use = (token, email?) => holderOfToken(token, "192.0.2.1", email);

test("a token is stored hashed, shows its last use, and only its owner revokes it", async () => {
  const actor = await makeUser();
  const token = await makeToken(actor);
  expect(JSON.stringify(await db().select().from(accessTokens))).not.toContain(token);
  const [{ id, lastUsedAt }] = await listTokens(actor);
  expect(lastUsedAt).toBeNull();
  await revokeToken(await makeUser("admin"), id);
  expect(await use(token)).toEqual({ actor, readOnly: false });
  expect((await listTokens(actor))[0].lastUsedAt).toBeInstanceOf(Date);
  await revokeToken(actor, id);
  await expect(use(token)).rejects.toThrow(BadToken);
});

test("a token moderates only if it was made for that, and while its owner may", async () => {
  const [admin, other] = [await makeUser("admin"), await makeUser("admin")];
  const [plain, powerful] = [await makeToken(admin), await makeToken(admin, { moderates: true })];
  expect((await use(plain)).actor.role).toBe("reader");
  expect((await use(powerful)).actor.role).toBe("moderator");
  await setRole(other, admin.id, "reader");
  expect((await use(powerful)).actor.role).toBe("reader");
  await expect(makeToken(admin, { moderates: true })).rejects.toThrow("Only a moderator’s token");
});

test("suspension ends a token for good, and so do a new password and deletion", async () => {
  const [actor, admin] = [await makeUser(), await makeUser("admin")];
  const first = await makeToken(actor);
  await setSuspended(admin, actor.id, true, "Spam");
  await expect(createTokenAsOperator(actor.email, { name: "New", readOnly: false, moderates: false })).rejects.toThrow(
    "suspended",
  );
  await setSuspended(admin, actor.id, false, "A mistake");
  await expect(use(first)).rejects.toThrow(BadToken);

  const second = await makeToken(actor);
  await setPasswordAsOperator(actor.email, "another long password");
  await expect(use(second)).rejects.toThrow(BadToken);

  await makeToken(actor);
  await deleteAccount(actor, { understood: true, currentPassword: "another long password", blogFates: {} });
  expect(await db().$count(accessTokens)).toBe(0);
});

test("failures are limited, and a good token passes all the same", async () => {
  const actor = await makeUser();
  const token = await makeToken(actor);
  await expect(use(token, "other@example.org")).rejects.toThrow(BadToken);
  for (let n = 1; n < 20; n++) await expect(use("guess")).rejects.toThrow(BadToken);
  await expect(use("guess")).rejects.toThrow(TooManyRequests);
  expect((await use(`${token}\n`, ` ${actor.email.toUpperCase()}`)).actor).toEqual(actor);
});
