import { eq } from "drizzle-orm";
import { afterAll, beforeAll, expect, test } from "vitest";
import { translatorFor } from "@/lib/base/messages/translator";
import { phrase } from "@/lib/base/messages/wording";
import { healthOf } from "@/lib/blogs/health";
import { entry, makeBlog } from "@/test/blogs";
import { migrations, openReleasedPlanet } from "@/test/released-planet";
import { connection, db, disconnect } from "./client";
import { migrate } from "./migrate";
import { blogs, fetches, posts } from "./schema";

// Text that would be JSON if it were read as such must stay text too.
const [ERROR, FILTER, LIKE_JSON] = ['The "server" answered 500.', "Leave out posts tagged “food”", "404"];
const { say } = translatorFor("de");

beforeAll(async () => {
  await openReleasedPlanet();
  const query = connection().client;
  await query`update blogs set last_error = ${ERROR}, flag_reason = ${ERROR}`;
  await query`update fetches set message = ${LIKE_JSON}`;
  await query`update posts set filtered_by = ${FILTER} where id = 1`;
  await migrate(migrations);
});
afterAll(disconnect);

test("rows of the release keep their English text in any language", async () => {
  const [{ lastError, flagReason }] = await db().select().from(blogs);
  const [{ message }] = await db().select().from(fetches);
  const filtered = await db().select().from(posts).orderBy(posts.id).limit(2);
  expect([lastError, flagReason, message].map(say)).toEqual([ERROR, ERROR, LIKE_JSON]);
  expect(filtered.map(({ filteredBy }) => filteredBy)).toEqual([FILTER, null]);
});

test("a new failure is said in the language of whoever looks", async () => {
  const blog = await makeBlog("Failing", [entry("Known", 9)]);
  await blog.answer({ status: 503 });
  expect(say(healthOf(await blog.row()).sentence)).toMatch(/^Die Störung des Feeds begann .+ antwortete mit 503/);
});

test("a phrase that quotes NUL or half a surrogate pair can be stored", async () => {
  const lastError = phrase("feeds.feedUnreadable", { error: "a\0b\ud83d" });
  const [stored] = await db().update(blogs).set({ lastError }).where(eq(blogs.id, 1)).returning();
  expect(say(stored.lastError)).toMatch(/^Der Feed war nicht lesbar: a/);
});
