import { setTimeout as sleep } from "node:timers/promises";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { type BlogServer, startBlogServer } from "@/test/blog-server";
import { setSettings } from "@/test/settings";
import { fetchBytes } from "./fetch";

let blog: BlogServer;
beforeEach(async () => {
  blog = await startBlogServer();
});
afterEach(() => blog.close());

const failure = (url, options?) => fetchBytes(url, options).then(expect.unreachable, (error) => error);
const redirect = (path, status, location) => blog.serve(path, { status, headers: { location } });

test("says who is asking, and passes validators both ways untouched", async () => {
  const etag = 'W/"caf\xe9"';
  const answer = await fetchBytes(blog.serve("/", { headers: { ETag: etag }, body: Buffer.from("hello") }), {
    headers: { "If-None-Match": etag },
  });
  expect(answer).toMatchObject({ status: 200, headers: { etag }, bytes: Buffer.from("hello"), movedTo: null });
  expect(blog.requests[0].headers["if-none-match"]).toBe(etag);
  expect(blog.requests[0].headers["user-agent"]).toMatch(/^Orrery\/\S+ \(\+http:\/\/127.0.0.1:3000\)$/);
});

test("an error status is a result, without its body", async () => {
  const answer = await fetchBytes(blog.serve("/", { status: 503, headers: { "retry-after": "9" }, body: "Busy" }));
  expect(answer).toMatchObject({ status: 503, headers: { "retry-after": "9" }, bytes: Buffer.alloc(0) });
});

test.each([
  ["gzip", "gzip", gzipSync("text")],
  ["brotli", "br", brotliCompressSync("text")],
  ["deflate", "deflate", deflateSync("text")],
  ["deflate without its header", "deflate", deflateRawSync("text")],
  ["gzip applied twice", "gzip", gzipSync(gzipSync("text"))],
  ["gzip left unsaid", "identity", gzipSync("text")],
  ["gzip claimed falsely", "GZIP", "text"],
])("reads %s", async (_, encoding, body) => {
  const { bytes } = await fetchBytes(blog.serve("/", { headers: { "content-encoding": encoding }, body }));
  expect(String(bytes)).toBe("text");
});

describe("redirects", () => {
  test("only the leading permanent ones are a move", async () => {
    const start = redirect("/a", 301, "/b");
    redirect("/b", 308, "/c");
    const temporary = redirect("/c", 302, "/d");
    redirect("/d", 301, "/e");
    const end = blog.serve("/e", "here");
    expect(await fetchBytes(start)).toMatchObject({ url: end, movedTo: temporary });
    expect(await fetchBytes(temporary)).toMatchObject({ url: end, movedTo: null });
  });

  test("raw UTF-8 in Location is followed", async () => {
    const end = blog.serve("/caf%C3%A9", "here");
    expect(await fetchBytes(redirect("/", 302, "/caf\xc3\xa9"))).toMatchObject({ url: end, status: 200 });
  });

  test("a loop ends", async () => {
    expect(await failure(redirect("/", 302, "/"))).toMatchObject({ code: "too-many-redirects" });
  });

  test("another scheme is refused", async () => {
    expect(await failure(redirect("/", 302, "ftp://127.0.0.1/"))).toMatchObject({ code: "bad-address" });
  });
});

describe("limits", () => {
  test.each([
    ["as sent", Buffer.alloc(5000)],
    ["after decompression", gzipSync(Buffer.alloc(5000))],
  ])("size %s", async (_, body) => {
    const error = await failure(blog.serve("/", body), { maxBytes: 4096 });
    expect(error).toMatchObject({ code: "too-large", message: expect.stringContaining("4 KB") });
  });

  test("a server that drips bytes runs out of time", async () => {
    const url = blog.serve("/", (_, response) => {
      const timer = setInterval(() => response.write("."), 20);
      response.on("close", () => clearInterval(timer));
    });
    expect(await failure(url, { timeoutMs: 200 })).toMatchObject({ code: "too-slow" });
  });

  test("two requests at once to a host, and waiting for a turn uses no time", async () => {
    let open = 0;
    let most = 0;
    const url = blog.serve("/", async (_, response) => {
      most = Math.max(most, ++open);
      await sleep(100);
      open--;
      response.end();
    });
    await Promise.all(Array.from({ length: 40 }, () => fetchBytes(url, { timeoutMs: 1500 })));
    expect(most).toBe(2);
  });

  test("a signal ends running and waiting requests with its own reason", async () => {
    const url = blog.serve("/", () => {});
    const stop = new AbortController();
    const all = Promise.all([1, 2, 3].map(() => failure(url, { signal: stop.signal })));
    await expect.poll(() => blog.requests.length).toBe(2);
    stop.abort("enough");
    expect(await all).toEqual(["enough", "enough", "enough"]);
  });
});

describe("failures are named", () => {
  test("an answer shorter than promised", async () => {
    const url = blog.serve("/", (_, response) => {
      response.writeHead(200, { "content-length": 99 }).write("part", () => response.destroy());
    });
    expect(await failure(url)).toMatchObject({ code: "cut-off" });
  });

  test("half a gzip stream", async () => {
    expect(await failure(blog.serve("/", gzipSync("some text").subarray(0, 15)))).toMatchObject({ code: "cut-off" });
  });

  test("a closed port", async () => {
    const gone = await startBlogServer();
    await gone.close();
    expect(await failure(gone.origin)).toMatchObject({ code: "refused" });
  });

  test("https to a server without TLS", async () => {
    expect(await failure(blog.origin.replace("http", "https"))).toMatchObject({ code: "tls" });
  });

  test("something that is no address", async () => {
    expect(await failure("my blog")).toMatchObject({ code: "bad-address" });
  });
});

describe("the address guard", () => {
  test.each(["127.0.0.1", "localhost", "2130706433", "0x7f.1", "0177.0.0.1", "[::ffff:127.0.0.1]"])(
    "refuses loopback spelled %s",
    async (host) => {
      setSettings({ ORRERY_ALLOW_NETWORKS: "" });
      expect(await failure(blog.origin.replace("127.0.0.1", host))).toMatchObject({ code: "private-address" });
      expect(blog.requests).toEqual([]);
    },
  );

  test("lets an allowed name through", async () => {
    expect(await fetchBytes(blog.serve("/", "hello").replace("127.0.0.1", "localhost"))).toMatchObject({ status: 200 });
  });

  test("judges each redirect", async () => {
    setSettings({ ORRERY_ALLOW_NETWORKS: "127.0.0.1" });
    const inner = await startBlogServer("127.0.0.2");
    expect(await failure(redirect("/", 302, inner.origin))).toMatchObject({ code: "private-address" });
    expect(inner.requests).toEqual([]);
    await inner.close();
  });
});

describe("with a proxy", () => {
  let proxy: BlogServer;
  beforeEach(async () => {
    proxy = await startBlogServer();
    proxy.serve(blog.serve("/feed", "direct"), "proxied");
    return proxy.close;
  });
  const read = async () => String((await fetchBytes(`${blog.origin}/feed`)).bytes);

  test.each([
    ["requests go through it", { ORRERY_OFFLINE: "off" }, "proxied"],
    ["NO_PROXY goes round it", { ORRERY_OFFLINE: "off", NO_PROXY: "127.0.0.1" }, "direct"],
    ["offline ignores it", {}, "direct"],
  ])("%s", async (_, settings, expected) => {
    setSettings({ HTTP_PROXY: proxy.origin, NO_PROXY: "none.test", ...settings });
    expect(await read()).toBe(expected);
  });

  test("the guard still applies", async () => {
    setSettings({ HTTP_PROXY: proxy.origin, NO_PROXY: "none.test", ORRERY_OFFLINE: "off", ORRERY_ALLOW_NETWORKS: "" });
    expect(await failure(blog.origin.replace("127.0.0.1", "localhost"))).toMatchObject({ code: "private-address" });
    expect(proxy.requests).toEqual([]);
  });
});
