import { expect, test } from "vitest";
import { db } from "@/db/client";
import { moderationLog } from "@/db/schema";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { logDecision, publicLog } from "./moderation-log";

useDatabase();

const record = (action, more = {}) => logDecision(db(), { actor: null, action, subject: "Blog", ...more });

test("the log can only be added to", async () => {
  await record("approve");
  const refused = { cause: { message: "the moderation log is append-only" } };
  await expect(db().update(moderationLog).set({ reason: "Other" })).rejects.toMatchObject(refused);
  await expect(db().delete(moderationLog)).rejects.toMatchObject(refused);
});

test("the public log leaves out rejections, reports and roles", async () => {
  for (const action of ["reject", "ask-changes", "dismiss-report", "change-role", "suspend"]) await record(action);
  expect((await publicLog(null)).entries).toMatchObject([
    { actor: "The operator", sentence: { key: "moderation.did.suspend" } },
  ]);
});

test("the public log shows no mail address, wherever it was typed", async () => {
  const actor = await makeUser("moderator", { name: "mod@example.org" });
  await record("suspend-account", { actor, subject: "Ann <ann@example.org>", reason: "See bo+x@mail.example.org." });
  const { entries } = await publicLog(null);
  expect(entries).toMatchObject([{ reason: "See [address removed]." }]);
  expect(JSON.stringify(entries)).not.toContain("@");
});

test("the public log is paged, newest first", async () => {
  for (let n = 0; n < 51; n++) await record("add", { subject: `Blog ${n}` });
  const { older } = await publicLog(null);
  expect(await publicLog(older)).toMatchObject({ entries: [{ subject: "Blog 0" }], older: null });
});
