import { expect, test } from "vitest";
import { db } from "@/db/client";
import { moderationLog } from "@/db/schema";
import { translatorFor } from "@/lib/base/messages/translator";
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

test.each([
  [{ action: "release" }, "Der Betreiber hat zurückgehaltene Beiträge von Blog freigegeben"],
  [{ action: "release", postCount: 1 }, "Der Betreiber hat 1 zurückgehaltenen Beitrag von Blog freigegeben"],
  [{ action: "undo-suspend" }, "Der Betreiber hat die Sperre von Blog zurückgenommen"],
  [{ action: "import", subject: "1,200 blogs" }, "Der Betreiber hat 1.200 Blogs importiert"],
  [{ action: "add", subject: "2 blogs" }, "Der Betreiber hat 2 blogs hinzugefügt"],
  [{ action: "constructor", subject: "{actor} <b>" }, "Der Betreiber: constructor {actor} <b>"],
])("the stored entry %o is told in the reader's language", async (stored, told) => {
  const t = translatorFor("de");
  await db()
    .insert(moderationLog)
    .values({ subject: "Blog", isPublic: true, ...stored });
  const [{ sentence, actor, subject }] = (await publicLog(null, t)).entries;
  expect(t(sentence.key, { ...sentence.values, actor, subject })).toBe(told);
});
