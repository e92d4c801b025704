import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import {
  accessTokens,
  failedMail,
  followsAndMutes,
  identities,
  oneTimeLinks,
  readers,
  readMarks,
  reports,
  requests,
  savedPosts,
  uploadedLists,
} from "@/db/schema";
import { logDecision } from "@/lib/audit/moderation-log";
import { blogOf, mailedToken, PASSWORD, signInAs } from "@/test/accounts";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/people";
import { createToken } from "./access-tokens";
import { exportAccount } from "./export";
import { requestPasswordReset } from "./password-reset";

useDatabase();

async function busyPerson(slug) {
  const actor = await makeUser("moderator", { password: PASSWORD, email: `${slug}@example.org` });
  const { blog, post } = await blogOf(actor, slug);
  const own = { userId: actor.id, postId: post.id };
  await db()
    .insert(identities)
    .values({ ...own, provider: "https://id.example.org", subject: slug });
  await db()
    .insert(followsAndMutes)
    .values({ ...own, kind: "blog", key: `${blog.id}`, label: "", blogId: blog.id, stance: "follow", since: 0 });
  await db()
    .insert(readMarks)
    .values({ ...own, read: true });
  await db().insert(savedPosts).values(own);
  await db()
    .insert(reports)
    .values({ ...own, reason: slug });
  await db()
    .insert(requests)
    .values({ ...own, kind: "join", name: slug, feedUrl: blog.feedUrl, feedKey: blog.feedKey });
  await db()
    .insert(uploadedLists)
    .values({ ...own, bytes: Buffer.from("<opml/>") });
  await db()
    .insert(failedMail)
    .values({ ...own, kind: "account", recipient: actor.email, subject: slug, body: "" });
  await logDecision(db(), { actor, action: "approve", subject: slug });
  await createToken(actor, { name: slug, readOnly: false, moderates: false });
  await requestPasswordReset(actor.email, "192.0.2.1");
  return { actor, signInId: await signInAs(actor.email) };
}

test("every table that refers to a person is exported, with their rows alone", async () => {
  const { actor } = await busyPerson("mine");
  await busyPerson("theirs");
  const data = await exportAccount(actor);
  const tables = await db().execute(
    sql`select conrelid::regclass::text as name from pg_constraint where confrelid = 'users'::regclass`,
  );
  const lists = tables
    .map(({ name }) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase()))
    .filter((name) => name !== "readers");
  for (const name of [...lists, "decisions"]) expect(data[name], name).toHaveLength(1);
  expect(data).toMatchObject({
    account: { email: actor.email },
    preferences: { theme: "system" },
    choices: [{ blog: { name: "mine" } }],
    savedPosts: [{ post: { title: "First post" } }],
  });
  expect(JSON.stringify(data)).not.toContain("theirs");
});

test("no secret, nor a hash of one, is exported", async () => {
  const { actor, signInId } = await busyPerson("mine");
  await db().update(readers).set({ feedTokenHash: "feed-token-hash" });
  const [{ tokenHash }] = await db().select().from(oneTimeLinks);
  const text = JSON.stringify(await exportAccount(actor));
  expect(text).not.toContain((await db().select().from(accessTokens))[0].tokenHash);
  for (const secret of ["$argon2", "feed-token-hash", signInId, tokenHash, await mailedToken(actor.email, "/reset")])
    expect(text).not.toContain(secret);
});
