import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sharp from "sharp";
import { afterAll, beforeEach, expect, test } from "vitest";
import { startBlogServer } from "@/test/blog-server";
import { useDatabase } from "@/test/database";
import { photo } from "@/test/pictures";
import { setSettings } from "@/test/settings";
import { servePicture } from "./serve";
import { pictureSigner } from "./sign";
import { loadSizes } from "./sizes";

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
const get = async (url, width?) => servePicture(...(await parts(url)), width);
const bytesAt = async (url, width) => Buffer.from(await (await get(url, width)).arrayBuffer());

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

test("a photo comes upright as WebP in each width, from one download, and its size is remembered", async () => {
  const url = blog.serve("/photo", await photo(1000, 1500).withMetadata({ orientation: 6 }).jpeg().toBuffer());
  const made = await Promise.all(["400", "800"].map(async (width) => sharp(await bytesAt(url, width)).metadata()));
  expect(made).toMatchObject([
    { format: "webp", width: 400, height: 267 },
    { format: "webp", width: 800, height: 533 },
  ]);
  expect(blog.requests).toHaveLength(1);
  expect(await loadSizes([url, `${url}?other`])).toEqual(new Map([[url, { width: 1500, height: 1000 }]]));
});

test.each(["401", "", "4e2"])("the width %j is refused", async (width) => {
  expect((await get(`${blog.origin}/any`, width)).status).toBe(400);
  expect(blog.requests).toEqual([]);
});

test("a screenshot is not enlarged, and keeps every pixel", async () => {
  const lines =
    '<svg width="600" height="300"><path d="M0 0h600v300H0z" fill="#fff"/><path d="M9 9l500 90L9 290" fill="none" stroke="red"/></svg>';
  const original = await sharp(Buffer.from(lines)).png().toBuffer();
  const served = await bytesAt(blog.serve("/screenshot", original), "800");
  const [before, after] = await Promise.all(
    [original, served].map((each) => sharp(each).removeAlpha().raw().toBuffer()),
  );
  expect([served.length < original.length, after.equals(before)]).toEqual([true, true]);
});

test("an animation is made smaller and still moves", async () => {
  const frames = await Promise.all([0, 180].map((angle) => photo(600, 100).rotate(angle).png().toBuffer()));
  const gif = await sharp(frames, { join: { animated: true } })
    .gif({ delay: [200, 300], effort: 1 })
    .toBuffer();
  const served = await sharp(await bytesAt(blog.serve("/moving", gif), "400")).metadata();
  expect(served).toMatchObject({ format: "webp", width: 400, pages: 2, delay: [200, 300] });
});

async function animatedPng() {
  const still = await photo(600, 100).png().toBuffer();
  const control = Buffer.from("000000086163544c0000000100000000b42de9a0", "hex");
  return Buffer.concat([still.subarray(0, 33), control, still.subarray(33)]);
}

test.each([
  ["an SVG", async () => Buffer.from('<svg width="900" height="9"/>')],
  ["an animated PNG", animatedPng],
  ["a strip too tall for WebP", () => photo(8, 17000).png().toBuffer()],
  ["a cut-off photo", async () => (await photo(900, 600).jpeg().toBuffer()).subarray(0, 9000)],
])("%s is served as it came", async (name, make) => {
  const original = await make();
  expect((await bytesAt(blog.serve(`/${encodeURI(name)}`, original), "400")).equals(original)).toBe(true);
});
