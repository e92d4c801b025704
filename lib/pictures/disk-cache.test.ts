import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openDiskCache } from "./disk-cache";

const BLOCK = Buffer.alloc(4096);

test("drops the least recently used file to stay within bounds, across restarts too", async () => {
  const folder = mkdtempSync(join(tmpdir(), "orrery-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const cache = await openDiskCache(folder, 2 * BLOCK.length);
  await cache.write("a", BLOCK);
  await cache.write("b", BLOCK);
  await cache.read("a");
  await cache.write("c", BLOCK);
  await cache.write("c", BLOCK);
  await cache.write("larger than the cache", Buffer.alloc(10_000));
  expect(await Promise.all(["a", "b", "c"].map(cache.read))).toEqual([BLOCK, null, BLOCK]);
  expect(readdirSync(folder)).toHaveLength(2);

  expect(await (await openDiskCache(folder, 2 * BLOCK.length)).read("a")).toEqual(BLOCK);
  await openDiskCache(folder, BLOCK.length);
  expect(readdirSync(folder)).toHaveLength(1);
});
