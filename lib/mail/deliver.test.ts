import { mkdtemp, readdir, readFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { afterEach, beforeEach, expect, onTestFinished, test } from "vitest";
import { db } from "@/db/client";
import { failedMail, outbox, users } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { tokenOf, useSettings } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { linkIn, TestSmtpServer } from "@/test/smtp-server";
import { sendQueuedMail } from "./deliver";
import { clearMailFolder } from "./folder";
import { queueAccountMail, queueMail } from "./queue";
import { readUnsubscribeToken } from "./unsubscribe";

useDatabase();
const set = useSettings();

let smtp: TestSmtpServer;
let reader: Actor;
beforeEach(async () => {
  smtp = await TestSmtpServer.start();
  set({ SMTP_URL: smtp.url });
  reader = await makeUser();
});
afterEach(() => smtp.stop());

const queue = (changes = {}) =>
  queueMail(db(), { userId: reader.id, kind: "decision", subject: "News", body: "Text", ...changes });
const send = () => sendQueuedMail(new AbortController().signal);
const makeDue = () =>
  db()
    .update(outbox)
    .set({ sendAt: new Date(0) });
const waiting = () =>
  db()
    .select({ attempts: outbox.attempts, seconds: sql`extract(epoch from send_at - now())`.mapWith(Number) })
    .from(outbox);

test("a mail arrives as plain text with working unsubscribe links, and leaves the queue", async () => {
  await queue({ subject: "Über <b>", body: "Größe\n.\n<i>end</i>" });
  expect(await send()).toBe(1);
  const [mail] = smtp.mailTo(reader.email);
  expect(mail).toMatchObject({ subject: "Über <b>", text: expect.stringContaining("Größe\n.\n<i>end</i>") });
  expect(mail.headers).toMatchObject({
    "content-type": "text/plain; charset=utf-8",
    "list-unsubscribe-post": "List-Unsubscribe=One-Click",
  });
  for (const link of [linkIn(mail, "/unsubscribe"), mail.headers["list-unsubscribe"].slice(1, -1)])
    expect(await readUnsubscribeToken(tokenOf(link))).toEqual({ userId: reader.id, kind: "decision" });
  expect(await waiting()).toEqual([]);
});

test("account mail has no unsubscribe link, and comes from MAIL_FROM", async () => {
  set({ MAIL_FROM: "Planet <planet@example.org>" });
  await queueAccountMail(db(), { userId: reader.id, recipient: reader.email, subject: "Reset", body: "Text" });
  await send();
  expect(smtp.received[0].headers.from).toBe("Planet <planet@example.org>");
  expect(JSON.stringify(smtp.received)).not.toMatch(/unsubscribe/i);
});

test("a line break in a subject adds no header", async () => {
  await queue({ subject: "News\r\nBcc: other@example.org" });
  await send();
  expect(smtp.received).toMatchObject([{ to: [reader.email], subject: "News Bcc: other@example.org" }]);
});

test.each(["decision", "digest"])(
  "a %s that is put off is tried again, later each time, and arrives once",
  async (kind) => {
    await queue({ kind });
    smtp.refuseWith = 451;
    await send();
    const [first] = await waiting();
    await makeDue();
    await send();
    const [second] = await waiting();
    expect([first.attempts, second.attempts]).toEqual([1, 2]);
    expect(second.seconds).toBeGreaterThan(first.seconds + 10);
    smtp.refuseWith = null;
    expect(await send()).toBe(0);
    await makeDue();
    expect(await send()).toBe(1);
    expect(smtp.received).toHaveLength(1);
  },
);

test("all mail waits while the server is down, digests too", async () => {
  await Promise.all([queue(), queue({ kind: "digest" })]);
  await smtp.stop();
  expect(await send()).toBe(0);
  expect(await waiting()).toMatchObject([{ attempts: 1 }, { attempts: 1 }]);
});

test.each([
  [550, "5.1.1 <reader@example.org>: Recipient address rejected: User unknown in local recipient table"],
  [550, "5.2.1 This account is disabled"],
  [556, "5.1.10 The domain takes no mail"],
  [550, "No such user here: <relay@example.org>"],
  [550, "Unrouteable address"],
])("a bad recipient is given up at once, and kept for the admin: %i %s", async (code, text) => {
  await queue();
  Object.assign(smtp, { refuseWith: code, refusalText: text });
  await send();
  expect(await waiting()).toEqual([]);
  expect(await db().select().from(failedMail)).toMatchObject([{ lastError: expect.stringContaining(text) }]);
});

test.each([
  [554, "5.7.1 <reader@example.org>: Relay access denied", false],
  [530, "5.7.0 Authentication required", false],
  [550, "5.1.1 <orrery@localhost>: Sender address rejected: User unknown", false],
  [550, "Sender verify failed: no such user", false],
  [552, "5.2.2 Mailbox full", false],
  [450, "4.1.1 User unknown for now", false],
  [550, "5.4.5 Daily sending quota exceeded", true],
  [554, "Message rejected: address is not verified", true],
])("a refusal that is not the recipient's fault keeps the mail: %i %s", async (code, text, refusesData) => {
  await queue();
  Object.assign(smtp, { refuseWith: code, refusalText: text, refusesData });
  await send();
  expect(await db().select().from(outbox)).toMatchObject([{ attempts: 1, lastError: expect.stringContaining(text) }]);
});

test.each(["decision", "digest"])(
  "a %s that has been put off for days is given up, and kept for the admin",
  async (kind) => {
    await queue({ kind });
    await db().update(outbox).set({ attempts: 25 });
    smtp.refuseWith = 451;
    await send();
    expect(await waiting()).toEqual([]);
    expect(await db().select().from(failedMail)).toMatchObject([{ attempts: 26, body: "Text" }]);
  },
);

test("a digest that arrived is not listed as failed", async () => {
  await queue({ kind: "digest" });
  expect([await send(), await db().$count(failedMail)]).toEqual([1, 0]);
});

test("a link is not sent or kept past its life", async () => {
  const mail = { userId: reader.id, recipient: reader.email, subject: "Reset", body: "token=secret" };
  await queueAccountMail(db(), { ...mail, linkExpiresAt: new Date(Date.now() - 1000) });
  await db()
    .insert(failedMail)
    .values({ ...mail, kind: "account", linkExpiresAt: new Date(Date.now() - 1000) });
  expect(await send()).toBe(0);
  expect(await waiting()).toEqual([]);
  expect(await db().select().from(failedMail)).toMatchObject([{ body: "" }, { body: "" }]);
});

test("in mid-send, a crash would leave a short lease on a decision and no trace of a digest", async () => {
  const seen = [];
  smtp.beforeReply = async () => seen.push(await waiting());
  for (const kind of ["decision", "digest"]) {
    await queue({ kind });
    await send();
  }
  expect(seen).toEqual([[{ attempts: 0, seconds: expect.toSatisfy((left) => left > 0 && left <= 20.001) }], []]);
});

test.each([
  ["decision", 1],
  ["digest", 0],
])("when the line dies after a %s was handed over, %i is kept to send again", async (kind, kept) => {
  await queue({ kind });
  smtp.beforeReply = () => smtp.hangUp();
  await send();
  expect(await waiting()).toHaveLength(kept);
});

test("several senders at once send each mail once", async () => {
  for (let n = 0; n < 20; n++) await queue({ subject: `Mail ${n}` });
  await Promise.all([send(), send(), send()]);
  expect(smtp.received).toHaveLength(20);
  expect(new Set(smtp.received.map(({ subject }) => subject)).size).toBe(20);
});

test("a sender that is told to stop takes no more mail", async () => {
  await queue();
  expect(await sendQueuedMail(AbortSignal.abort())).toBe(0);
  expect(await send()).toBe(1);
});

test("without a server, mail is written to files that only their owner can read", async () => {
  const data = await mkdtemp(join(tmpdir(), "orrery-mail-"));
  onTestFinished(() => rm(data, { recursive: true }));
  set({ SMTP_URL: undefined, ORRERY_DATA_DIR: data });
  await queue();
  await send();
  const names = await readdir(join(data, "mail"));
  expect(names).toEqual([expect.stringMatching(/\.eml$/)]);
  expect(await readFile(join(data, "mail", names[0]), "utf8")).toContain(`To: ${reader.email}\r\n`);
  expect((await stat(join(data, "mail", names[0]))).mode & 0o777).toBe(0o600);
});

test("a file goes when its link dies or its person deletes their account", async () => {
  const data = await mkdtemp(join(tmpdir(), "orrery-mail-"));
  onTestFinished(() => rm(data, { recursive: true }));
  set({ SMTP_URL: undefined, ORRERY_DATA_DIR: data });
  const linkExpiresAt = new Date(Date.now() + 3_600_000);
  await queue();
  await queueAccountMail(db(), {
    userId: reader.id,
    recipient: reader.email,
    subject: "Reset",
    body: "",
    linkExpiresAt,
  });
  await send();
  await send();
  expect(await readdir(join(data, "mail"))).toHaveLength(2);
  await clearMailFolder(linkExpiresAt);
  expect(await readdir(join(data, "mail"))).toEqual([expect.stringContaining("decision")]);
  await db().delete(users);
  await send();
  expect(await readdir(join(data, "mail"))).toEqual([]);
});

test("a mail that a wrong clock put off for a year is sent now", async () => {
  await queueMail(db(), { userId: reader.id, kind: "digest", subject: "News", body: "Some." });
  await db().update(outbox).set({ sendAt: sql`now() + interval '1 year'` });
  await sendQueuedMail(new AbortController().signal);
  expect([await db().$count(outbox), await db().$count(failedMail)]).toEqual([0, 0]);
});
