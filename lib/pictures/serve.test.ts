import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sharp from "sharp";
import { afterAll, beforeEach, expect, test } from "vitest";
import { startBlogServer } from "@/test/blog-server";
import { useDatabase } from "@/test/database";
import { setSettings } from "@/test/settings";
import { servePicture } from "./serve";
import { pictureSigner } from "./sign";

useDatabase();
const folder = mkdtempSync(join(tmpdir(), "orrery-test-"));
const blog = await startBlogServer();
beforeEach(() => {
  blog.reset();
  setSettings({ ORRERY_DATA_DIR: folder });
});
afterAll(() => rmSync(folder, { recursive: true }));

const square = (side = 8) => sharp({ create: { width: side, height: side, channels: 3, background: "red" } });
const parts = async (url) => (await pictureSigner())(url).split("/").slice(2);
const get = async (url) => servePicture(...(await parts(url)));

test.each(["jpeg", "png", "gif", "webp", "avif"])("serves a %s as what it is, whatever its label", async (format) => {
  const body = await square().toFormat(format).toBuffer();
  const response = await get(blog.serve(`/${format}`, { headers: { "content-type": "text/html" }, body }));
  expect(response.headers.get("content-type")).toBe(`image/${format}`);
  expect(Buffer.from(await response.arrayBuffer())).toEqual(body);
});

test("a path needs no escaping", async () => {
  expect((await pictureSigner())(`${blog.origin}/é?a="1"&b=<2>`)).toMatch(/^[\w/-]+$/);
});

test("fetches a picture once, however many ask", async () => {
  const url = blog.serve("/once", await square().png().toBuffer());
  await Promise.all([get(url), get(url), get(url)]);
  expect((await get(url)).status).toBe(200);
  expect(blog.requests).toHaveLength(1);
});

test("is no open proxy", async () => {
  const [signature] = await parts(`${blog.origin}/signed`);
  const [, other] = await parts(blog.serve("/other", await square().png().toBuffer()));
  for (const forged of [signature, "", "é".repeat(22)]) expect((await servePicture(forged, other)).status).toBe(403);
  expect(blog.requests).toEqual([]);
});

test("an SVG cannot act as a page of the planet", async () => {
  const { headers } = await get(blog.serve("/svg", '<?xml version="1.0"?><!-- <b> --><svg><script>1</script></svg>'));
  expect(headers.get("content-type")).toBe("image/svg+xml");
  expect(headers.get("content-security-policy")).toMatch(/default-src 'none'.*sandbox$/);
  expect(headers.get("content-disposition")).toMatch(/^attachment/);
});

test.each([
  ["a page", async () => "<!doctype html><html><svg></svg>", /gives no/],
  ["a damaged picture", async () => "GIF89a", /damaged/],
  ["too many bytes", async () => Buffer.alloc(16 * 2 ** 20), /limit of 15 MB/],
  ["too many pixels", () => square(7100).png().toBuffer(), /limit of 50 million pixels/],
])("refuses %s, and does not ask again at once", async (name, make, reason) => {
  const url = blog.serve(`/${encodeURI(name)}`, { headers: { "content-type": "image/png" }, body: await make() });
  const response = await get(url);
  expect([response.status, await response.text()]).toEqual([502, expect.stringMatching(reason)]);
  await get(url);
  expect(blog.requests).toHaveLength(1);
});

test("a signed address still meets the address guard", async () => {
  setSettings({ ORRERY_DATA_DIR: folder, ORRERY_ALLOW_NETWORKS: "" });
  expect(await (await get(blog.serve("/private", "secret"))).text()).toMatch(/private address/);
  expect(blog.requests).toEqual([]);
});
