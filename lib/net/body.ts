import { promisify } from "node:util";
import zlib from "node:zlib";
import { tooLarge } from "./errors";

const gunzip = promisify(zlib.gunzip);
const inflate = promisify(zlib.inflate);
const inflateRaw = promisify(zlib.inflateRaw);
const unbrotli = promisify(zlib.brotliDecompress);

async function decompress(sent: Buffer, encoding: string, maxBytes: number): Promise<Buffer> {
  const options = { maxOutputLength: maxBytes, chunkSize: 128 * 1024 };
  let bytes = sent;
  if (/\bbr\b/i.test(encoding)) bytes = await unbrotli(bytes, options);
  if (/\bdeflate\b/i.test(encoding)) {
    // Servers disagree on whether "deflate" has a zlib header.
    bytes = await (bytes.readUInt8(0) % 16 === 8 ? inflate : inflateRaw)(bytes, options);
  }
  // Gzip is known by its first bytes: servers claim it falsely, leave it unsaid, and apply it twice.
  for (let layers = 0; layers < 2 && bytes[0] === 0x1f && bytes[1] === 0x8b; layers++) {
    bytes = await gunzip(bytes, options);
  }
  return bytes;
}

/** A whole body, decompressed. The limit holds both before and after decompression. */
export async function readBody(
  body: AsyncIterable<Buffer>,
  { host, encoding, maxBytes }: { host: string; encoding: string; maxBytes: number },
): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(host, maxBytes);
    chunks.push(chunk);
  }
  if (size === 0) return Buffer.alloc(0);
  return decompress(Buffer.concat(chunks, size), encoding, maxBytes).catch((error: NodeJS.ErrnoException) => {
    throw error.code === "ERR_BUFFER_TOO_LARGE" ? tooLarge(host, maxBytes) : error;
  });
}
