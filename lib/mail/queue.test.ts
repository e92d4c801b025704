import { eq, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { outbox, readers, users } from "@/db/schema";
import { editProfile, loadProfile } from "@/lib/accounts/profile";
import { queuedFor, useSettings, WITH_MAIL } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { queueMail } from "./queue";
import { unsubscribe, unsubscribeToken } from "./unsubscribe";

useDatabase();
const set = useSettings();

const queue = (user, kind = "decision", tx = db()) =>
  queueMail(tx, { userId: user.id, kind, subject: "News", body: "Text" });
const jobs = () => db().execute(sql`select task_identifier from graphile_worker.jobs`);

test("a mail and its job stand or fall with their cause", async () => {
  const reader = await makeUser();
  const failing = db().transaction(async (tx) => {
    await queue(reader, "decision", tx);
    throw new Error("The cause failed");
  });
  await expect(failing).rejects.toThrow("The cause failed");
  expect([await db().$count(outbox), (await jobs()).length]).toEqual([0, 0]);
  await queue(reader);
  expect(await db().$count(outbox)).toBe(1);
  expect(await jobs()).toMatchObject([{ task_identifier: "send-mail" }]);
});

test("a kind that was turned off is skipped, and the others are not", async () => {
  const reader = await makeUser();
  await editProfile(reader, { name: reader.name, kinds: ["feed-health"] });
  for (const kind of ["decision", "feed-health", "digest"]) await queue(reader, kind);
  expect((await queuedFor(reader.email)).map(({ kind }) => kind).sort()).toEqual(["digest", "feed-health"]);
});

test("suspended people get nothing, nor do unconfirmed ones once there is a mail server", async () => {
  const [suspended, unconfirmed] = [await makeUser(), await makeUser("reader", { confirmed: false })];
  await db().update(users).set({ suspendedAt: new Date() }).where(eq(users.id, suspended.id));
  await queue(suspended);
  await queue(unconfirmed);
  set(WITH_MAIL);
  await queue(unconfirmed);
  expect(await db().select().from(outbox)).toMatchObject([{ userId: unconfirmed.id }]);
});

test("unsubscribing stops one kind for one person, queued mail included, and can be repeated", async () => {
  const [reader, other] = [await makeUser(), await makeUser()];
  await Promise.all([queue(reader), queue(reader, "held-posts"), queue(other)]);
  const token = await unsubscribeToken({ userId: reader.id, kind: "decision" });
  await unsubscribe(token);
  await unsubscribe(token);
  expect((await loadProfile(reader)).mail.filter(({ wanted }) => !wanted)).toMatchObject([{ kind: "decision" }]);
  expect(await queuedFor(reader.email)).toMatchObject([{ kind: "held-posts" }]);
  expect(await queuedFor(other.email)).toHaveLength(1);
});

test("unsubscribing from the digest turns the reading preference off, so that it can be turned on again", async () => {
  const reader = await makeUser();
  await db().update(readers).set({ digest: "daily" });
  await unsubscribe(await unsubscribeToken({ userId: reader.id, kind: "digest" }));
  expect(await db().select().from(readers)).toMatchObject([{ digest: "off" }]);
  expect(await db().select().from(users)).toMatchObject([{ mailOff: [] }]);
});

test("a token that was altered or cut short is refused", async () => {
  const token = await unsubscribeToken({ userId: 1, kind: "decision" });
  for (const bad of [token.replace("1.", "2."), token.replace("decision", "digest"), token.slice(0, -1), ""])
    await expect(unsubscribe(bad)).rejects.toThrow("incomplete");
});
