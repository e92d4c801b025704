// A backup is gzipped JSON, one record a line: a header, each table and its rows, the sequences, and a checksum.
import { createHash, randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import * as z from "zod";
import { Refusal } from "@/lib/base/refusal";

const OPENING = '{"kind":"orrery-backup"';

const recordSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("orrery-backup"), madeAt: z.string(), migrations: z.array(z.number()) }),
  z.object({ kind: z.literal("table"), name: z.string(), columns: z.array(z.string()) }),
  /** A piece of the last table, in the text format of COPY. */
  z.object({ kind: z.literal("rows"), text: z.string() }),
  z.object({ kind: z.literal("sequence"), name: z.string(), last: z.string().regex(/^\d+$/) }),
  z.object({ kind: z.literal("checksum"), sha256: z.string() }),
]);
export type BackupRecord = z.infer<typeof recordSchema>;

/** Whether the failure is the file system's, and not the database's or zlib's. */
function isFileError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && "syscall" in error && /^(open|read|write|rename|fsync)$/.test(String(error.syscall));
}

async function* sealed(records: AsyncIterable<BackupRecord>): AsyncGenerator<string> {
  const hash = createHash("sha256");
  for await (const record of records) {
    const line = JSON.stringify(record);
    hash.update(line);
    yield `${line}\n`;
  }
  yield `${JSON.stringify({ kind: "checksum", sha256: hash.digest("hex") })}\n`;
}

/** The file appears whole or not at all, and only its owner can read it. */
export async function writeRecords(path: string, records: AsyncIterable<BackupRecord>): Promise<void> {
  const draft = `${path}.${randomUUID()}.part`;
  try {
    await pipeline(sealed(records), createGzip({ level: 3 }), createWriteStream(draft, { mode: 0o600, flush: true }));
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    if (!isFileError(error)) throw error;
    throw new Refusal(`${path} cannot be written (${error.code}). Check that its folder exists and has room.`);
  }
}

/** A backup that was unpacked on its way here reads just as well. */
async function* text(path: string): AsyncGenerator<string> {
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0);
    let stream: Readable = file.createReadStream({ start: 0, autoClose: false });
    if (buffer.readUInt16BE() === 0x1f8b) {
      // A failure reaches the loop below through the unzipping stream.
      const unzipped = createGunzip();
      pipeline(stream, unzipped).catch(() => {});
      stream = unzipped;
    }
    const decoder = new TextDecoder();
    for await (const bytes of stream) yield decoder.decode(bytes, { stream: true });
  } finally {
    await file.close();
  }
}

async function* lines(path: string): AsyncGenerator<string> {
  let rest = "";
  for await (const piece of text(path)) {
    const [first = "", ...others] = piece.split("\n");
    rest += first;
    for (const next of others) {
      yield rest.trimEnd();
      rest = next;
    }
  }
  if (rest) yield rest;
}

export async function isBackup(path: string): Promise<boolean> {
  try {
    for await (const piece of text(path)) return piece.startsWith(OPENING);
  } catch (error) {
    if (isFileError(error)) throw new Refusal(`${path} cannot be read (${error.code}). Check its name and its owner.`);
  }
  return false;
}

/** Throws, at the latest in place of ending, unless the file is exactly as it was written. */
export async function* readRecords(path: string): AsyncGenerator<BackupRecord> {
  const hash = createHash("sha256");
  let intact = false;
  try {
    for await (const line of lines(path)) {
      const record = recordSchema.parse(JSON.parse(line));
      intact = record.kind === "checksum" && record.sha256 === hash.copy().digest("hex");
      hash.update(line);
      yield record;
    }
  } catch {
    intact = false;
  }
  if (!intact) throw new Refusal(`${path} is damaged or cut short, so nothing was restored. Use another copy.`);
}
