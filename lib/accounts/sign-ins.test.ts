import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { oneTimeLinks, rateLimits, signIns, users } from "@/db/schema";
import { DAY } from "@/lib/base/text/dates";
import { PASSWORD, signInAs } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { untilBlocked } from "@/test/overlap";
import { makeUser } from "@/test/people";
import { removeExpiredAccountRows } from "./expiry";
import { issueLink } from "./links";
import { spend, TooManyRequests } from "./rate-limit";
import { actorOfSignIn, endOtherSignIns, endSignIn, listSignIns } from "./sign-ins";

useDatabase();

const makeReader = (password = PASSWORD) => makeUser("reader", { password });
const daysAgo = (days) => new Date(Date.now() - days * DAY);

test("signing in ignores the address's case and spaces, and how the password's accents are encoded", async () => {
  const reader = await makeReader("crème brûlée".normalize("NFC"));
  const signInId = await signInAs(` ${reader.email.toUpperCase()} `, "crème brûlée".normalize("NFD"));
  expect(await actorOfSignIn(signInId)).toEqual(reader);
});

test("a wrong password, an unknown address and an account without a password get one answer", async () => {
  const attempts = [
    [(await makeReader()).email, "wrong"],
    ["nobody@example.org", PASSWORD],
    [(await makeUser()).email, ""],
  ];
  for (const [email, password] of attempts)
    await expect(signInAs(email, password)).rejects.toThrow("do not match an account");
});

test("guesses stop after ten, even when sent at once, and the owner still signs in from elsewhere", async () => {
  const { email } = await makeReader();
  const refusals = await Promise.all(
    Array.from({ length: 14 }, () => signInAs(email, "wrong").catch((error) => error)),
  );
  expect(refusals.filter((refusal) => refusal instanceof TooManyRequests)).toHaveLength(4);
  await expect(signInAs(email.toUpperCase())).rejects.toThrow(TooManyRequests);
  expect(await actorOfSignIn(await signInAs(email, PASSWORD, "192.0.2.2"))).not.toBeNull();
});

test("right passwords are not counted, and guesses across many accounts are", async () => {
  const { email } = await makeReader();
  for (let guess = 0; guess < 99; guess++) await spend("sign-in-anywhere", "192.0.2.1");
  for (let use = 0; use < 11; use++) await signInAs(email);
  await expect(signInAs("one@example.org")).rejects.toThrow("do not match");
  await expect(signInAs("two@example.org")).rejects.toThrow(TooManyRequests);
});

test("a password that is replaced while it is being checked signs nobody in", async () => {
  const { email } = await makeReader();
  let attempt: Promise<unknown>;
  await db().transaction(async (tx) => {
    await tx.update(users).set({ passwordHash: null });
    attempt = signInAs(email).catch((error) => error.message);
    await untilBlocked(1);
  });
  expect(await attempt).toMatch("do not match");
});

test("a new role or a suspension counts from the next request", async () => {
  const signInId = await signInAs((await makeReader()).email);
  await db().update(users).set({ role: "moderator" });
  expect(await actorOfSignIn(signInId)).toMatchObject({ role: "moderator" });
  await db().update(users).set({ suspendedAt: new Date() });
  expect(await actorOfSignIn(signInId)).toBeNull();
});

test("a person sees and ends their own sign-ins and nobody else's", async () => {
  const [reader, other] = [await makeReader(), await makeReader()];
  const [here, phone] = [await signInAs(reader.email), await signInAs(reader.email), await signInAs(reader.email)];
  const theirs = await signInAs(other.email);
  await endSignIn(reader, theirs);
  await endSignIn(reader, "not an id");
  await endSignIn(reader, phone);
  expect(await actorOfSignIn(phone)).toBeNull();
  expect(await listSignIns(reader)).toHaveLength(2);
  await endOtherSignIns(reader, here);
  expect(await listSignIns(reader)).toMatchObject([{ id: here }]);
  expect(await actorOfSignIn(theirs)).toEqual(other);
});

test("use keeps a sign-in alive, and sixty idle days end it", async () => {
  const signInId = await signInAs((await makeReader()).email);
  await db()
    .update(signIns)
    .set({ lastSeenAt: daysAgo(59) });
  const reader = await actorOfSignIn(signInId);
  expect((await listSignIns(reader))[0].lastSeenAt > daysAgo(1)).toBe(true);
  await db()
    .update(signIns)
    .set({ lastSeenAt: daysAgo(61) });
  expect(await actorOfSignIn(signInId)).toBeNull();
});

test("housekeeping removes what has expired and nothing else", async () => {
  const { email } = await makeReader();
  await db()
    .update(signIns)
    .set({ lastSeenAt: daysAgo(61) })
    .where(eq(signIns.id, await signInAs(email)));
  await issueLink(db(), "first-admin");
  await db()
    .update(oneTimeLinks)
    .set({ expiresAt: daysAgo(1) });
  await db().update(rateLimits).set({ expire: 1 });
  await signInAs(email, PASSWORD, "192.0.2.2");
  await issueLink(db(), "first-admin");
  await removeExpiredAccountRows();
  expect(await Promise.all([signIns, oneTimeLinks, rateLimits].map((table) => db().$count(table)))).toEqual([1, 1, 2]);
});
