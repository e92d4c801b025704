import { expect, test } from "vitest";
import { db } from "@/db/client";
import { identities, oneTimeLinks, outbox } from "@/db/schema";
import { issueFeedToken, readerByFeedToken } from "@/lib/readers/feed-token";
import { mailedToken, PASSWORD, queuedFor, signInAs, successes, tokenOf } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { emailField } from "./email";
import { DeadLink, issueLink } from "./links";
import { changePassword, setPasswordAsOperator } from "./password-change";
import { requestPasswordReset, resetPassword } from "./password-reset";
import { actorOfSignIn } from "./sign-ins";

useDatabase();

const NEW = "another long password";
const makeReader = (confirmed = true) => makeUser("reader", { password: PASSWORD, confirmed });

async function resetToken(email) {
  await requestPasswordReset(emailField.parse(email), "192.0.2.1");
  return mailedToken(email, "/reset");
}

test("a reset replaces the password, ends every sign-in and kills the other links", async () => {
  const { email } = await makeReader();
  const signInId = await signInAs(email);
  const [earlier, token] = [await resetToken(email), await resetToken(email)];
  await resetPassword(token, NEW);
  expect(await actorOfSignIn(signInId)).toBeNull();
  await expect(signInAs(email)).rejects.toThrow("do not match");
  await signInAs(email, NEW);
  await expect(resetPassword(earlier, NEW)).rejects.toThrow(DeadLink);
});

test("a link is stored hashed, survives a refused password, and works once even when used twice at once", async () => {
  const token = await resetToken((await makeReader()).email);
  expect(JSON.stringify(await db().select().from(oneTimeLinks))).not.toContain(token);
  await expect(resetPassword(token, "short")).rejects.toThrow("too short");
  expect(await successes([resetPassword(token, NEW), resetPassword(token, NEW)])).toBe(1);
});

test("an expired link and a link made for something else reset nothing", async () => {
  const { id, email } = await makeReader();
  const expired = await resetToken(email);
  await db()
    .update(oneTimeLinks)
    .set({ expiresAt: new Date(Date.now() - 1) });
  const other = tokenOf((await issueLink(db(), "confirm", { userId: id, email })).url);
  for (const token of [expired, other]) await expect(resetPassword(token, NEW)).rejects.toThrow(DeadLink);
});

test("an unknown address is answered like a known one, and gets no mail", async () => {
  await expect(requestPasswordReset("nobody@example.org", "192.0.2.1")).resolves.toBeUndefined();
  expect(await db().$count(outbox)).toBe(0);
});

test("a flood of requests sends three mails, whose links still work", async () => {
  const { id, email } = await makeReader();
  expect(await successes(Array.from({ length: 12 }, () => requestPasswordReset(email, "192.0.2.1")))).toBe(10);
  expect(await queuedFor(email)).toHaveLength(3);
  expect(await resetPassword(await mailedToken(email, "/reset"), NEW)).toBe(id);
});

test.each([
  [false, 0],
  [true, 1],
])("with an address confirmed: %s, a reset leaves %i linked providers", async (confirmed, left) => {
  const { id, email } = await makeReader(confirmed);
  await db().insert(identities).values({ provider: "https://id.example.org", subject: "1", userId: id });
  await resetPassword(await resetToken(email), NEW);
  expect(await db().$count(identities)).toBe(left);
});

test.each([false, true])("a private feed outlasts a reset only if the address was confirmed: %s", async (confirmed) => {
  const reader = await makeReader(confirmed);
  const feedToken = await issueFeedToken(reader);
  await resetPassword(await resetToken(reader.email), NEW);
  expect((await readerByFeedToken(feedToken)) !== undefined).toBe(confirmed);
});

test("changing a password needs the current one, and ends the other sign-ins only", async () => {
  const reader = await makeReader();
  const [here, elsewhere] = [await signInAs(reader.email), await signInAs(reader.email)];
  await expect(changePassword(reader, { currentPassword: "wrong", password: NEW }, here)).rejects.toMatchObject({
    field: "currentPassword",
  });
  await changePassword(reader, { currentPassword: PASSWORD, password: NEW }, here);
  expect([await actorOfSignIn(here), await actorOfSignIn(elsewhere)]).toEqual([reader, null]);
});

test("the current password cannot be guessed from a signed-in browser", async () => {
  const reader = await makeReader();
  const change = (currentPassword) => changePassword(reader, { currentPassword, password: NEW }, null);
  await successes(Array.from({ length: 10 }, () => change("wrong")));
  await expect(change(PASSWORD)).rejects.toThrow("Too many wrong passwords");
});

test("the operator sets a password, which ends the account's sign-ins", async () => {
  const { email } = await makeReader();
  const signInId = await signInAs(email);
  await setPasswordAsOperator(email.toUpperCase(), NEW);
  expect(await actorOfSignIn(signInId)).toBeNull();
  await signInAs(email, NEW);
  await expect(setPasswordAsOperator("nobody@example.org", NEW)).rejects.toThrow("No account has the address");
});
