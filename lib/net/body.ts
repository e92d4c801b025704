import { promisify } from "node:util";
import zlib from "node:zlib";
import { errorCode, explainFailure, tooLarge } from "./errors";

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

/** The body decompressed, within the same limit that `readBody` held it to as it came. */
export async function decodeBody(
  sent: Buffer,
  { host, encoding, maxBytes }: { host: string; encoding: string; maxBytes: number },
): Promise<Buffer> {
  if (sent.length === 0) return sent;
  return decompress(sent, encoding, maxBytes).catch((error: unknown) => {
    throw errorCode(error) === "ERR_BUFFER_TOO_LARGE" ? tooLarge(host, maxBytes) : explainFailure(error, host);
  });
}

export async function readBody(body: AsyncIterable<Buffer>, host: string, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(host, maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}
