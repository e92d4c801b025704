import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, onTestFinished, test, vi } from "vitest";
import { rss } from "@/test/feed-samples";

const FEED = rss("<item><title>Tea & cake</title><link>1.html</link></item>", "<title>Notes</title>");
const folder = mkdtempSync(join(tmpdir(), "orrery-check-"));
const file = join(folder, "feed.xml");
writeFileSync(file, FEED);

afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => {
  process.exitCode = 0;
  vi.restoreAllMocks();
});

async function check(...args) {
  const lines = [];
  vi.spyOn(console, "log").mockImplementation((line) => lines.push(line));
  // A command remembers its options, so each run loads its own.
  vi.resetModules();
  const { checkCommand } = await import("./check");
  await checkCommand.parseAsync(args, { from: "user" });
  return lines;
}

test("explains to a person what it found and repaired", async () => {
  const [report] = await check(file);
  expect(report).toMatch(/Notes.*RSS 2.0 in utf-8, 1 entry.*Bare ampersands.*No date.*Tea & cake/s);
  expect(process.exitCode).toBeFalsy();
});

test("prints one JSON line a source, and fails if any source does", async () => {
  const lines = await check("--json", "--base", "https://example.org/a/", join(folder, "missing.xml"), file);
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { error: expect.stringContaining("no such file") },
    { title: "Notes", items: [{ url: "https://example.org/a/1.html" }] },
  ]);
  expect(process.exitCode).toBe(1);
});

test("reads addresses, and names the feed of a web page", async () => {
  const pages = { "/": '<html><link rel="alternate" type="application/rss+xml" href="/feed">', "/feed": FEED };
  const server = createServer(({ url }, response) => response.writeHead(pages[url] ? 200 : 404).end(pages[url]));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  const site = `http://127.0.0.1:${server.address().port}`;
  const lines = await check("--json", `${site}/feed`, site, `${site}/gone`);
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { items: [{ url: `${site}/1.html` }] },
    { error: expect.stringContaining(`${site}/feed`) },
    { error: expect.stringContaining("404") },
  ]);
});
