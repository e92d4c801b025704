import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { blogs, failedMail, images, posts, reports, requests, users } from "@/db/schema";
import { requestAddressChange } from "@/lib/accounts/address-change";
import { requestPasswordReset } from "@/lib/accounts/password-reset";
import { setRole, setSuspended } from "@/lib/accounts/roles-and-suspension";
import { actorOfSignIn } from "@/lib/accounts/sign-ins";
import { logDecision } from "@/lib/audit/moderation-log";
import { storeImage } from "@/lib/pictures/stored-images";
import { blogOf, PASSWORD, signInAs, useSettings } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { deleteAccount } from "./delete-account";

useDatabase();
const set = useSettings();

const farewell = { understood: true, currentPassword: PASSWORD, blogFates: { 1: "remove", 2: "remove" } };
const makeOwner = () => makeUser("reader", { password: PASSWORD });

test("each blog meets the fate chosen for it, and other people's are untouched", async () => {
  const [owner, other] = [await makeOwner(), await makeUser()];
  const signInId = await signInAs(owner.email);
  const fates = new Map();
  for (const fate of ["stay", "keep", "remove"]) fates.set((await blogOf(owner, fate)).blog.id, fate);
  await blogOf(other, "theirs");
  await deleteAccount(owner, { ...farewell, blogFates: { ...Object.fromEntries(fates), 4: "remove" } });
  expect(await db().select().from(blogs).orderBy(blogs.id)).toMatchObject([
    { slug: "stay", state: "active", ownerId: null, proof: null },
    { slug: "keep", state: "left", ownerId: null, proof: null },
    { slug: "theirs", state: "active", ownerId: other.id, proof: "a token" },
  ]);
  expect(await db().$count(posts)).toBe(3);
  expect(await actorOfSignIn(signInId)).toBeNull();
});

test.each([
  ["understood", { understood: false }],
  ["currentPassword", { currentPassword: "wrong" }],
  ["blog-2", { blogFates: { 1: "remove" } }],
])("without a good %s, nothing is deleted", async (field, change) => {
  const owner = await makeOwner();
  await blogOf(owner, "first");
  await blogOf(owner, "second");
  await expect(deleteAccount(owner, { ...farewell, ...change })).rejects.toMatchObject({ field });
  expect([await db().$count(users), await db().$count(posts)]).toEqual([1, 2]);
});

/** Every row of every table, as text. */
async function dump() {
  const tables = await db().execute(
    sql`select schemaname, tablename from pg_tables where schemaname not in ('pg_catalog', 'information_schema')`,
  );
  const lines = [];
  for (const { schemaname, tablename } of tables) {
    const table = sql`${sql.identifier(schemaname)}.${sql.identifier(tablename)}`;
    for (const { line } of await db().execute(sql`select to_jsonb(t)::text as line from ${table} t`))
      lines.push(`${tablename} ${line}`);
  }
  return lines;
}

test("a dump holds nothing of the person afterwards but the public log's entries", async () => {
  set({ SMTP_URL: "smtp://127.0.0.1:1" });
  const email = "zebra+planet@example.org";
  const person = await makeUser("reader", { password: PASSWORD, email, name: "Zebra (Test)" });
  const [admin, other] = [await makeUser("admin"), await makeOwner()];
  const { blog } = await blogOf(person, "own");
  const { post } = await blogOf(other, "theirs");
  const uploadedFaceId = await storeImage(db(), Buffer.from("a face"));
  await db().update(blogs).set({ name: "Zebra’s notes", uploadedFaceId }).where(sql`id = ${blog.id}`);
  await db().insert(requests).values({
    userId: person.id,
    kind: "join",
    name: "Zebra’s other blog",
    note: "A zebra’s note",
    feedUrl: "https://example.org/feed",
    feedKey: "key",
  });
  await db().insert(reports).values({ userId: person.id, postId: post.id, reason: "A zebra’s report" });
  await db().insert(failedMail).values({ userId: person.id, kind: "account", recipient: email, subject: "", body: "" });
  await logDecision(db(), {
    actor: admin,
    action: "reject",
    subject: "Zebra’s other blog",
    reason: "Sorry, ZEBRA (test).",
  });
  await logDecision(db(), {
    actor: admin,
    action: "edit",
    subject: "Zebra’s notes",
    blogId: blog.id,
    reason: `Asked by ${email}`,
  });
  await setRole(admin, person.id, "moderator");
  await setSuspended(admin, person.id, true, "Spam");
  await setSuspended(admin, person.id, false, "A mistake");
  await signInAs(email);
  await requestPasswordReset(email, "192.0.2.1");
  await requestAddressChange(other, { email, currentPassword: PASSWORD });

  await deleteAccount(person, farewell);

  const left = (await dump()).filter((line) => /zebra/i.test(line));
  expect(left).toEqual(Array(3).fill(expect.stringMatching(/^moderation_log .*"is_public": true/)));
  expect(await db().$count(images)).toBe(0);
});
