import type { Transform } from "node:stream";
import { promisify } from "node:util";
import zlib from "node:zlib";

export type Encoding = "br" | "gzip" | "identity";

const { BROTLI_PARAM_QUALITY, BROTLI_PARAM_LGWIN, BROTLI_PARAM_SIZE_HINT } = zlib.constants;
const brotli = promisify(zlib.brotliCompress);
const gzip = promisify(zlib.gzip);

/** How hard to try, by how many times the result will be sent. */
const LEVELS = { once: { br: 1, gzip: 1 }, often: { br: 5, gzip: 6 }, always: { br: 9, gzip: 9 } };
export type Use = keyof typeof LEVELS;

export function chooseEncoding(acceptEncoding = ""): Encoding {
  if (/\bbr\b(?!\s*;\s*q=0(?!\.\d*[1-9]))/i.test(acceptEncoding)) return "br";
  return /\bgzip\b(?!\s*;\s*q=0(?!\.\d*[1-9]))/i.test(acceptEncoding) ? "gzip" : "identity";
}

export function isCompressible(contentType = ""): boolean {
  return /^text\/(?!event-stream)|^[^;]*(json|xml|javascript)/.test(contentType);
}

export async function compress(body: Buffer, encoding: Encoding, use: Use): Promise<Buffer> {
  const chunkSize = 64 * 1024;
  if (encoding === "identity") return body;
  if (encoding === "gzip") return gzip(body, { level: LEVELS[use].gzip, chunkSize });
  // The window spans a whole page, which repeats much of itself for React.
  const params = {
    [BROTLI_PARAM_QUALITY]: LEVELS[use].br,
    [BROTLI_PARAM_LGWIN]: 20,
    [BROTLI_PARAM_SIZE_HINT]: body.length,
  };
  return brotli(body, { params, chunkSize });
}

/** For an answer that is compressed as it passes. */
export function compressor(encoding: Exclude<Encoding, "identity">): Transform {
  if (encoding === "gzip") return zlib.createGzip({ level: LEVELS.once.gzip });
  return zlib.createBrotliCompress({ params: { [BROTLI_PARAM_QUALITY]: LEVELS.once.br } });
}
