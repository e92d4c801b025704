import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020";
import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { hidePost } from "@/lib/membership/post-decisions";
import { reportPost } from "@/lib/moderation/reports";
import { daysAgo, entry, feedXml, makeBlog, makeCategory, makeSite, postTitled, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";
import { makeToken, makeUser } from "@/test/people";
import { ENDPOINTS } from "./endpoints";
import { openApiDocument } from "./openapi";
import { serveRestApi } from "./serve";

useDatabase();

const description = JSON.parse(JSON.stringify(openApiDocument("A planet")));
const ajv = new Ajv2020({ strict: false, formats: { "date-time": /^\d{4}-\d\d-\d\dT[\d:.]+Z$/ } });
const succeeded = new Set();

function expectToFit(schema, value) {
  const fits = ajv.compile({ ...schema, components: description.components });
  expect(fits(value) ? [] : fits.errors).toEqual([]);
}

function operationAt(method, pathname) {
  const isIt = (path) => new RegExp(`^${path.replace(/\{\w+\}/g, "[^/]+")}$`).test(pathname);
  return description.paths[Object.keys(description.paths).find(isIt)]?.[method.toLowerCase()];
}

/** Every answer, and every body that was accepted, is held to the OpenAPI description. */
function client(token?) {
  return async (line, sent?, headers = {}) => {
    const [method, path] = line.split(" ");
    const request = new Request(new URL(path.startsWith("/") ? `/api/v1${path}` : path, "http://planet.test"), {
      method,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      body: typeof sent === "object" ? JSON.stringify(sent) : sent,
    });
    const answer = await serveRestApi(request, "192.0.2.1");
    const body = answer.body && (await answer.json());
    const operation = operationAt(method, new URL(request.url).pathname);
    if (operation) {
      const { content } = operation.responses[answer.status] ?? operation.responses[`${String(answer.status)[0]}XX`];
      if (content || body) expectToFit(content[answer.headers.get("content-type").split(";")[0]].schema, body);
      if (answer.ok && typeof sent === "object")
        expectToFit(operation.requestBody.content["application/json"].schema, sent);
      if (answer.ok) succeeded.add(operation.operationId);
    }
    return { ...body, status: answer.status, headers: answer.headers };
  };
}

const visitor = client();
const signedIn = async (role?, options = {}) => client(await makeToken(await makeUser(role), options));
const idOf = async (title) => (await postTitled(title)).id;

/** The titles or names on all of a list's pages. */
async function all(ask, path) {
  const { items, next, detail } = await ask(`GET ${path}`);
  expect(detail).toBeUndefined();
  return [...items.map(({ title, name }) => title ?? name), ...(next ? await all(ask, next) : [])];
}

test("the description is valid OpenAPI", async () => {
  expect(await new Validator().validate(structuredClone(description))).toEqual({ valid: true });
});

test("rivers are filtered and paged, and a post that arrives meanwhile repeats nothing", async () => {
  const posts = [entry("One", 1, { tags: ["C++/Rust"] }), entry("Two", 2), entry("Three", 30, { tags: ["C++/Rust"] })];
  const blog = await makeBlog("Notes", posts);
  await makeBlog("Other", [entry("Four", 40, { tags: ["C++/Rust"] })]);
  await makeCategory("Core", [blog]);
  await db().execute(sql`update listings set language = 'de' where post_id = ${await idOf("Two")}`);
  const first = await visitor("GET /posts?limit=2&cursor=");
  await blog.publish([entry("New", 0), ...posts]);
  expect(await all(visitor, `/posts?cursor=${first.nextCursor}`)).toEqual(["Three", "Four"]);
  expect(await all(visitor, "/posts?limit=1&category=core&tag=c%2B%2B%2Frust")).toEqual(["One", "Three"]);
  expect(await all(visitor, "/posts?blog=other")).toEqual(["Four"]);
  expect(await all(visitor, "/posts?language=DE")).toEqual(["Two"]);
  expect(await all(visitor, "/posts?author=nobody")).toEqual([]);
  expect(await all(visitor, `/posts?to=${daysAgo(20).toISOString().slice(0, 10)}`)).toEqual(["Three", "Four"]);
  expect((await visitor("GET /posts?bodies=false")).items[0].html).toBeNull();
});

test("a post has an ETag, and is gone once it is hidden", async () => {
  await makeBlog("Notes", [entry("One")]);
  const id = await idOf("One");
  expect(await visitor(`GET /posts/${id}`)).toMatchObject({ html: "<p>About One.</p>", blog: { slug: "notes" } });
  const known = { "if-none-match": (await visitor("GET /posts")).headers.get("etag") };
  expect((await visitor("GET /posts", undefined, known)).status).toBe(304);
  await hidePost(await makeUser("moderator"), id, "Spam");
  expect(await visitor("GET /posts", undefined, known)).toMatchObject({ status: 200, items: [] });
  expect((await visitor(`GET /posts/${id}`)).status).toBe(404);
});

test("blogs and categories show what is public, and no more", async () => {
  const [first, second] = [await makeBlog("First"), await makeBlog("Second")];
  await makeBlog("Gone", undefined, { state: "suspended" });
  await makeCategory("Core", [second]);
  expect(await all(visitor, "/blogs?limit=1")).toEqual(["First", "Second"]);
  expect(await all(visitor, "/blogs?category=core")).toEqual(["Second"]);
  expect(await all(visitor, "/categories")).toEqual(["Core"]);
  expect(await visitor("GET /categories/core")).toMatchObject({ name: "Core" });
  expect(await visitor("GET /blogs/second")).toMatchObject({ categories: [{ slug: "core" }] });
  expect(await visitor(`GET /blogs/${first.slug}`)).not.toHaveProperty("ownerId");
  expect((await visitor("GET /blogs/gone")).status).toBe(404);
});

test("search pages in both orders, and looks in saved posts only with a token", async () => {
  await makeBlog("Notes", [entry("Comet one", 1), entry("Comet two", 2), entry("Soup")]);
  await db().execute(sql`update listings set language = 'de' where post_id = ${await idOf("Comet one")}`);
  expect(await all(visitor, "/search?q=comet&limit=1")).toEqual(["Comet one", "Comet two"]);
  expect((await all(visitor, "/search?q=comet&limit=1&order=best")).sort()).toEqual(["Comet one", "Comet two"]);
  expect(await all(visitor, "/search?q=comet&language=de")).toEqual(["Comet one"]);
  const reader = await signedIn();
  await reader(`PUT /posts/${await idOf("Comet two")}/saved`);
  expect(await all(reader, "/search?q=comet&in=saved")).toEqual(["Comet two"]);
  expect((await visitor("GET /search?q=comet&in=saved")).status).toBe(401);
});

test("a reader's marks and saved posts are theirs alone, and marking all read spares what came since", async () => {
  const [reader, other] = [await signedIn(), await signedIn()];
  const posts = [entry("One", 1), entry("Two", 2), entry("Three", 3)];
  const blog = await makeBlog("Notes", posts);
  await makeBlog("Other", [entry("Four", 4)]);
  const [one, two] = [await idOf("One"), await idOf("Two")];
  await reader("POST /marks", { marks: [`read:${two}`, `save:${one}`, `save:${two}`, "read:999"] });
  await reader(`PUT /posts/${one}/read`);
  await reader(`DELETE /posts/${two}/read`);
  await reader(`DELETE /posts/${two}/saved`);
  expect((await reader("GET /saved")).items).toMatchObject([{ title: "One", unread: false, saved: true }]);
  expect(await all(reader, "/timeline?show=unread&order=oldest&limit=1")).toEqual(["Four", "Three", "Two"]);
  expect([await all(other, "/saved"), (await all(other, "/timeline?show=unread")).length]).toEqual([[], 4]);

  const { latestArrival: through, headers } = await reader("GET /timeline");
  expect(headers.get("cache-control")).toContain("private");
  await blog.publish([entry("New", 0), ...posts]);
  await reader("POST /timeline/read", { through, blog: "notes" });
  expect(await all(reader, "/timeline?show=unread")).toEqual(["New", "Four"]);
  await reader("POST /timeline/read", { through });
  expect(await all(reader, "/timeline?show=unread")).toEqual(["New"]);
});

test("follows and mutes shape the timeline", async () => {
  const reader = await signedIn();
  const blog = await makeBlog("Notes", [entry("Kept"), entry("Spoilers")]);
  await makeBlog("Other", [entry("Elsewhere", 2)]);
  await reader("POST /follows", { kind: "blog", name: String(blog.id), stance: "follow" });
  await reader("POST /follows", { kind: "word", name: "spoilers", stance: "mute" });
  expect(await all(reader, "/timeline")).toEqual(["Kept"]);
  const [followed] = (await reader("GET /follows")).items;
  await reader("POST /follows", { kind: followed.kind, name: followed.name, stance: "none" });
  expect(await all(reader, "/timeline")).toEqual(["Kept", "Elsewhere"]);
});

test("a blog is checked, submitted and approved, a second decision is too late, and the first is undone", async () => {
  const [blogger, moderator] = [await signedIn(), await signedIn("moderator", { moderates: true })];
  const feedUrl = (await makeSite()).serve("/feed", feedXml([entry("Hello")], { site: "" }));
  const check = () => blogger("POST /feed-checks", { address: feedUrl });
  const submit = () => blogger("POST /submissions", { feedUrl, name: "Notes", note: "Mine" });
  expect(await check()).toMatchObject({ kind: "new", preview: { posts: [{ title: "Hello" }] } });
  expect((await blogger(`DELETE /submissions/${(await submit()).id}`)).status).toBe(204);
  const { id, status } = await submit();
  expect([status, (await check()).kind]).toEqual([201, "waiting"]);

  expect((await moderator("GET /inbox")).join).toMatchObject([{ request: { id, note: "Mine" } }]);
  const decide = (decision) => moderator(`POST /inbox/requests/${id}`, decision);
  expect(await decide({ verdict: "rejected" })).toMatchObject({ status: 400, field: "reason" });
  const { decisionId } = await decide({ verdict: "approved", corrections: { name: "Field Notes" } });
  expect(await check()).toMatchObject({ kind: "member", blog: { name: "Field Notes" } });
  expect((await decide({ verdict: "rejected", reason: "No" })).status).toBe(409);
  expect((await moderator("GET /decisions")).items).toMatchObject([{ id: decisionId, undone: false }]);
  await moderator(`POST /decisions/${decisionId}/undo`);
  expect((await blogger("GET /submissions")).items).toMatchObject([{ state: "waiting" }]);
});

test("a moderator settles held posts, reports and new looks", async () => {
  const moderator = await signedIn("moderator", { moderates: true });
  const blog = await makeBlog("Notes", [entry("Advert")]);
  await blog.publish([entry("Advert"), ...Array.from({ length: 6 }, (_, n) => entry(`Old ${n}`, 900 + n))]);
  await reportPost(await makeUser(), await idOf("Advert"), "An advert");
  await db().execute(sql`insert into former_looks (blog_id, name) values (${blog.id}, 'Old notes')`);
  const { held, reports, looks, seenAt } = await moderator("GET /inbox");
  await moderator(`POST /inbox/held/${held[0].id}`, { verdict: "release", throughId: held[0].throughId, seenAt });
  await moderator(`POST /inbox/reports/${reports[0].post.id}`, { verdict: "hide", reason: "Spam", seenAt });
  await moderator(`POST /inbox/looks/${looks[0].blog.id}`, { verdict: "revert", reason: "Misleading" });
  expect(await titles()).toEqual([0, 1, 2, 3, 4, 5].map((n) => `Old ${n}`));
  expect(await all(visitor, "/blogs")).toEqual(["Old notes"]);
  expect((await moderator("GET /inbox")).counts).toMatchObject({ held: 0, reports: 0, looks: 0 });
});

test("a wrong token is refused even where none is needed, and many of them are limited", async () => {
  expect(await (await signedIn("admin"))("GET /me")).toMatchObject({ name: "Test admin", moderates: false });
  expect((await visitor("GET /me")).headers.get("www-authenticate")).toBe("Bearer");
  for (let n = 0; n < 20; n++) expect((await client("guess")("GET /posts")).status).toBe(401);
  const { status, headers } = await client("guess")("GET /posts");
  expect([status, headers.get("retry-after")]).toEqual([429, expect.stringMatching(/^\d+$/)]);
});

test("bad input gets a problem that names its cause", async () => {
  const reader = await signedIn();
  for (const [line, body, status, field] of [
    ["GET /posts?cursor=guess", undefined, 400, "cursor"],
    ["GET /posts?limit=101", undefined, 400, "limit"],
    ["GET /posts?limit=many", undefined, 400, "limit"],
    ["GET /posts?from=yesterday", undefined, 400, "from"],
    ["GET /posts?language=nonsense", undefined, 400, "language"],
    ["GET /posts?tag=a&tag=b", undefined, 400, "tag"],
    ["GET /posts?blog=%00none", undefined, 404],
    ["GET /posts/first", undefined, 404],
    [`GET /posts/${"9".repeat(30)}`, undefined, 404],
    ["GET /blogs/%00%ff", undefined, 404],
    ["GET /search", undefined, 400, "q"],
    ["GET /search?q=a&order=random", undefined, 400, "order"],
    ["GET /search?q=a&cursor=2", undefined, 400, "cursor"],
    ["GET /nothing", undefined, 404],
    ["PATCH /posts", undefined, 405],
    ["PUT /posts/1/read", undefined, 404],
    ["POST /follows", "{", 400],
    ["POST /follows", "[]", 400],
    ["POST /follows", { kind: "tag", name: "", stance: "follow" }, 400, "name"],
    ["POST /marks", { marks: ["eat:1"] }, 400, "marks.0.0"],
    ["POST /timeline/read", { through: 1, blgo: "notes" }, 400, "blgo"],
    ["POST /marks", " ".repeat(6 * 2 ** 20), 413],
  ]) {
    const answer = await reader(line, body);
    expect([answer.status, answer.field], `${line}: ${answer.detail}`).toEqual([status, field]);
    expect(answer.headers.get("content-type")).toBe("application/problem+json");
  }
});

test("the tests above got a real answer from every operation", () => {
  expect([...succeeded].sort()).toEqual(Object.keys(ENDPOINTS).sort());
});
