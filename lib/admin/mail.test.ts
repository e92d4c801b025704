import { afterEach, beforeEach, expect, test } from "vitest";
import { db } from "@/db/client";
import { failedMail } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { sendQueuedMail } from "@/lib/mail/deliver";
import { queueMail } from "@/lib/mail/queue";
import { useSettings } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { TestSmtpServer } from "@/test/smtp-server";
import { dismissFailedMail, listUnsentMail, sendMailAgain, sendTestMail } from "./mail";

useDatabase();
const set = useSettings();

let smtp: TestSmtpServer;
let admin: Actor;
beforeEach(async () => {
  smtp = await TestSmtpServer.start();
  set({ SMTP_URL: smtp.url });
  admin = await makeUser("admin");
});
afterEach(() => smtp.stop());

const send = () => sendQueuedMail(new AbortController().signal);

async function refused(subject, refusalText) {
  await queueMail(db(), { userId: admin.id, kind: "decision", subject, body: "Private text" });
  Object.assign(smtp, { refuseWith: 550, refusalText });
  await send();
  smtp.refuseWith = null;
}

test("what failed is listed with its cause and without its text, and can be sent again", async () => {
  await refused("First", "5.1.1 No such user");
  await refused("Second", "5.7.1 Relay access denied");
  const { newest } = await listUnsentMail(admin);
  expect(newest).toMatchObject([
    { subject: "Second", state: "retrying", lastError: expect.stringContaining("Relay access denied") },
    { subject: "First", state: "failed", lastError: expect.stringContaining("No such user") },
  ]);
  expect(JSON.stringify(newest)).not.toContain("Private text");
  expect(await sendMailAgain(admin, { mail: newest[1].id })).toBe(1);
  await send();
  expect(smtp.received).toMatchObject([{ subject: "First" }]);
  await sendMailAgain(admin, { mail: "all" });
  await send();
  expect(smtp.received).toHaveLength(2);
  expect(await listUnsentMail(admin)).toEqual({ newest: [], total: 0 });
});

test("mail with a dead link cannot be sent again, and can be cleared", async () => {
  await refused("Reset", "5.1.1 No such user");
  await db()
    .update(failedMail)
    .set({ linkExpiresAt: new Date(0) });
  expect((await listUnsentMail(admin)).newest).toMatchObject([{ state: "expired" }]);
  await expect(sendMailAgain(admin, { mail: "all" })).rejects.toThrow(/link has expired/);
  await dismissFailedMail(admin);
  expect((await listUnsentMail(admin)).total).toBe(0);
});

test("a test mail goes to the admin, or gives the server's refusal", async () => {
  expect(await sendTestMail(admin)).toMatch(/^250/);
  expect(smtp.mailTo(admin.email)).toHaveLength(1);
  Object.assign(smtp, { refuseWith: 554, refusalText: "Relay access denied" });
  await expect(sendTestMail(admin)).rejects.toThrow(/Relay access denied/);
});
