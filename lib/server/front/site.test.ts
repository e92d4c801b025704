// The front server against a stand-in renderer, which answers with what it was told and how often it was asked.
import { once } from "node:events";
import { get as httpGet } from "node:http";
import { connect } from "node:net";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { db } from "@/db/client";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { startBlogServer } from "@/test/blog-server";
import { useDatabase } from "@/test/database";
import { siteHandler } from "./site";

useDatabase();
const [renderer, front] = [await startBlogServer(), await startBlogServer()];
let handler: Awaited<ReturnType<typeof siteHandler>>;
beforeAll(async () => {
  handler = await siteHandler(Number(new URL(renderer.origin).port), { cache: true });
});
beforeEach(renderer.reset);
afterAll(() => Promise.all([renderer.close(), front.close()]));

function page(path, { status = 200, ...headers } = {}) {
  renderer.serve(path, (request, response) => {
    const body = JSON.stringify({ render: renderer.requests.length, ...request.headers });
    response.writeHead(status, { "content-type": "text/html", ...headers }).end(body);
  });
  const url = front.serve(path, handler);
  const get = (headers = {}, init = {}) => fetch(url, { headers, ...init });
  return { get, read: async (headers?) => (await get(headers)).json() };
}

test("keeps a public page until a change is announced", async () => {
  const { read } = page("/");
  expect([(await read()).render, (await read()).render]).toEqual([1, 1]);
  await notifyPagesChanged(db());
  await expect.poll(async () => (await read()).render, { timeout: 10_000 }).toBe(2);
});

test.each(["orrery.session=me", "a=b; __Secure-orrery.session.0=me"])(
  "with %s, neither serves nor stores",
  async (cookie) => {
    const { get, read } = page(`/blogs/${cookie.length}`);
    expect(await read({ cookie })).toMatchObject({ render: 1, cookie });
    expect((await read()).cookie).toBeUndefined();
    expect(await read({ cookie })).toMatchObject({ render: 3, cookie });
    expect((await get({ cookie })).headers.get("cache-control")).toMatch(/^private/);
  },
);

test("the renderer learns nothing of a visitor but the view", async () => {
  const { read } = page("/about");
  const told = { authorization: "Bearer me", "x-forwarded-host": "other.test", "user-agent": "Mine" };
  const { connection: _, ...seen } = await read({ ...told, cookie: "id=me; orrery-view=teasers" });
  expect(seen).toEqual({ render: 1, host: "127.0.0.1:3000", cookie: "orrery-view=teasers" });
  expect((await read({ cookie: "orrery-view=junk" })).cookie).toBeUndefined();
});

test("browsers with the same best language share a page, and other languages have their own", async () => {
  const { read } = page("/categories");
  const german = { render: 1, "accept-language": "de" };
  expect(await read({ "accept-language": "de-AT,de;q=0.9,en;q=0.8" })).toMatchObject(german);
  expect(await read({ "accept-language": "fr,de;q=0.5" })).toMatchObject(german);
  expect(await read({ "accept-language": "ja", cookie: "orrery-language=de" })).toMatchObject(german);
  expect(await read({ "accept-language": "ja" })).toMatchObject({ render: 2, "accept-language": "ja" });
  expect((await read({ "accept-language": "fr" })).render).toBe(3);
});

test("keeps HTML and React payloads apart", async () => {
  const { read } = page("/log");
  expect((await read({ rsc: "1" })).rsc).toBe("1");
  expect((await read()).rsc).toBeUndefined();
  expect((await read({ rsc: "1", "next-router-prefetch": "1" })).render).toBe(3);
  expect((await read({ rsc: "1" })).render).toBe(1);
});

test.each([
  ["/archive", { "set-cookie": "id=1" }],
  ["/tags", { status: 500, "content-type": "text/plain" }],
  ["/search?q=a", {}],
  ["/timeline/feed.json", {}],
  ["/blogs?notice=done", {}],
  ["/atom.xml?token=a", {}],
  ["/login", {}],
])("does not keep %s %j", async (path, answer) => {
  const { read } = page(path, answer);
  expect((await read()).render).toBeLessThan((await read()).render);
});

test("answers conditional requests, and lets a CDN do the same", async () => {
  const { get } = page("/feed.json");
  const { headers } = await get();
  expect(headers.get("cache-control")).toMatch(/^public.*s-maxage=1/);
  expect(headers.get("vary")).toBe("accept-encoding, cookie, accept-language");
  expect((await get({ "if-none-match": headers.get("etag") })).status).toBe(304);
  expect((await get({ "if-none-match": '"other"' })).status).toBe(200);
});

test.each([
  ["gzip, br", "br"],
  ["br;q=0, gzip;q=0.5", "gzip"],
  ["identity", null],
])("for %s, kept and relayed answers come as %s", async (accepted, encoding) => {
  for (const path of ["/rss.xml", "/_next/static/chunks/a.js", "/account"]) {
    const response = await page(path).get({ "accept-encoding": accepted });
    expect(response.headers.get("content-encoding")).toBe(encoding);
    expect(await response.json()).toHaveProperty("render");
  }
});

test("a post passes through with its body and the client's real address", async () => {
  renderer.serve("/blogs", (request, response) => request.pipe(response.setHeader("set-cookie", ["a=1", "b=2"])));
  const init = { method: "POST", body: "name=value", headers: { "x-forwarded-for": "192.0.2.1" } };
  const response = await fetch(front.serve("/blogs", handler), init);
  expect([await response.text(), response.headers.getSetCookie()]).toEqual(["name=value", ["a=1", "b=2"]]);
  expect(renderer.requests[0].headers["x-forwarded-for"]).toBe("192.0.2.1,127.0.0.1");
});

test("a request for a whole address is refused", async () => {
  front.serve(`${renderer.origin}/`, handler);
  const [response] = await once(httpGet(front.origin, { path: `${renderer.origin}/` }), "response");
  expect([response.resume().statusCode, renderer.requests]).toEqual([400, []]);
});

test("readers take turns, which a client that never sends its body cannot use up", async () => {
  const { read } = page("/timeline");
  const before = front.requests.length;
  for (let stalled = 0; stalled < 12; stalled++) {
    const socket = connect(Number(new URL(front.origin).port), "127.0.0.1");
    socket.write("GET /timeline HTTP/1.1\r\nHost: planet.test\r\nContent-Length: 1\r\n\r\n");
    onTestFinished(() => void socket.destroy());
  }
  await expect.poll(() => front.requests.length).toBe(before + 12);
  const cookies = Array.from({ length: 20 }, (_, reader) => `orrery.session=${reader}`);
  expect(await Promise.all(cookies.map(async (cookie) => (await read({ cookie })).cookie))).toEqual(cookies);
});

test("a missing page is drawn whole, but missing headlines keep their own answer, which may be framed", async () => {
  page("/not-found", { status: 404, "content-security-policy": "frame-ancestors 'none'" });
  const policyOf = async (path) => (await page(path, { status: 404 }).get()).headers.get("content-security-policy");
  expect(await policyOf("/blogs/unknown")).toBe("frame-ancestors 'none'");
  expect(await policyOf("/headlines?blog=unknown")).toBeNull();
});
