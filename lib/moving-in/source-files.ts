import { createReadStream, type Stats } from "node:fs";
import { open, opendir, stat } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import iconv from "iconv-lite";
import { Refusal } from "@/lib/base/refusal";

function cannotRead(path: string, { code }: NodeJS.ErrnoException): never {
  const cause = code === "ENOENT" ? "no such file" : code;
  // Only an operator reads this.
  throw new Refusal(`${path} cannot be read (${cause}). Check its name and permissions.`);
}

export function statOf(path: string): Promise<Stats> {
  return stat(path).catch((error) => cannotRead(path, error));
}

/** The first bytes of a file, which tell its kind. */
export async function openingOf(path: string): Promise<Buffer> {
  const file = await open(path).catch((error) => cannotRead(path, error));
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4096));
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** The path itself if it is a file, or else the files in it, without holding their names in memory. */
export async function* filesIn(path: string, { deep = false } = {}): AsyncGenerator<string> {
  if (!(await statOf(path)).isDirectory()) return yield path;
  for await (const item of await opendir(path).catch((error) => cannotRead(path, error))) {
    if (item.name.startsWith(".")) continue;
    if (!item.isDirectory()) yield join(path, item.name);
    else if (deep) yield* filesIn(join(path, item.name), { deep });
  }
}

/** The lines that are not empty. PowerShell saves a command's output as UTF-16. */
export async function* linesOf(path: string): AsyncGenerator<string> {
  const encoding = (await openingOf(path)).toString("hex", 0, 2) === "fffe" ? "utf-16le" : "utf-8";
  const input = createReadStream(path).pipe(iconv.decodeStream(encoding));
  for await (const line of createInterface({ input, crlfDelay: Infinity })) if (line.trim()) yield line;
}
