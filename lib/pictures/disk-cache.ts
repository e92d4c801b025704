import { createHash, randomUUID } from "node:crypto";
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { LRUCache } from "lru-cache";

const LIFETIME_MS = 30 * 24 * 60 * 60 * 1000;
const BLOCK_BYTES = 4096;

export interface DiskCache {
  read(key: string): Promise<Buffer | null>;
  write(key: string, bytes: Buffer): Promise<void>;
}

function fileName(key: string): string {
  return createHash("sha256").update(key).digest("hex");
}

/** Files in one folder, of which the least recently used go when together they pass `maxBytes`. */
export async function openDiskCache(folder: string, maxBytes: number): Promise<DiskCache> {
  const evicted: string[] = [];
  const index = new LRUCache<string, { size: number; savedAt: number }>({
    maxSize: maxBytes,
    sizeCalculation: ({ size }) => Math.max(1, Math.ceil(size / BLOCK_BYTES)) * BLOCK_BYTES,
    dispose: (_, name) => evicted.push(name),
    noDisposeOnSet: true,
  });

  async function admit(name: string, size: number, savedAt: number): Promise<void> {
    if (!index.set(name, { size, savedAt }).has(name)) evicted.push(name);
    for (const old of evicted.splice(0)) await rm(join(folder, old), { force: true });
  }

  const found = [];
  for (const name of await readdir(folder).catch(() => [])) {
    const file = await stat(join(folder, name)).catch(() => null);
    if (file?.isFile()) found.push({ name, size: file.size, savedAt: file.mtimeMs });
  }
  for (const { name, size, savedAt } of found.sort((a, b) => a.savedAt - b.savedAt)) await admit(name, size, savedAt);

  return {
    async read(key) {
      const name = fileName(key);
      const entry = index.get(name);
      return entry && Date.now() - entry.savedAt < LIFETIME_MS ? readFile(join(folder, name)).catch(() => null) : null;
    },
    async write(key, bytes) {
      const draft = join(folder, randomUUID());
      await mkdir(folder, { recursive: true, mode: 0o700 });
      try {
        await writeFile(draft, bytes);
        await rename(draft, join(folder, fileName(key)));
      } finally {
        await rm(draft, { force: true });
      }
      await admit(fileName(key), bytes.length, Date.now());
    },
  };
}
