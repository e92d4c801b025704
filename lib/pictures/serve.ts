import { join } from "node:path";
import { LRUCache } from "lru-cache";
import { config } from "@/lib/base/config";
import { log } from "@/lib/base/log";
import { Refusal } from "@/lib/base/refusal";
import { fetchBytes } from "@/lib/net/fetch";
import { type DiskCache, openDiskCache } from "./disk-cache";
import { checkPicture, pictureType, SVG } from "./inspect";
import { PICTURE_POLICY } from "./policy";
import { resizePicture } from "./resize";
import { signedUrl } from "./sign";
import { rememberSize } from "./sizes";
import { WIDTHS } from "./widths";

const MAX_BYTES = 15 * 2 ** 20;
const TIMEOUT_MS = 20_000;
const FAILURE_SECONDS = 300;

const loading = new Map<string, Promise<Buffer>>();
const failures = new LRUCache<string, Refusal>({ max: 5000, ttl: FAILURE_SECONDS * 1000 });
let disk: Promise<DiskCache> | undefined;

async function download(url: string): Promise<Buffer> {
  const headers = { accept: "image/webp,image/*;q=0.9,*/*;q=0.5" };
  const { status, bytes } = await fetchBytes(url, { headers, maxBytes: MAX_BYTES, timeoutMs: TIMEOUT_MS });
  // Only a program reads this.
  if (status !== 200) throw new Refusal(`The picture’s site answered ${status}.`);
  await checkPicture(bytes);
  return bytes;
}

async function readOrMake(key: string, make: () => Promise<Buffer>): Promise<Buffer> {
  const { ORRERY_DATA_DIR, ORRERY_PICTURE_CACHE_MB } = config();
  disk ??= openDiskCache(join(ORRERY_DATA_DIR, "pictures"), ORRERY_PICTURE_CACHE_MB * 2 ** 20);
  const cache = await disk;
  const kept = await cache.read(key);
  if (kept) return kept;
  const bytes = await make();
  await cache.write(key, bytes).catch((err) => log().warn({ err }, "A picture could not be cached"));
  return bytes;
}

/** Makes a picture once, however many ask for it together. */
function cached(key: string, make: () => Promise<Buffer>): Promise<Buffer> {
  const picture = loading.get(key) ?? readOrMake(key, make).finally(() => loading.delete(key));
  loading.set(key, picture);
  return picture;
}

function loadOriginal(url: string): Promise<Buffer> {
  return cached(url, () => download(url));
}

function loadAtWidth(url: string, width: number): Promise<Buffer> {
  return cached(`${width} ${url}`, async () => {
    const original = await loadOriginal(url);
    if (pictureType(original) === SVG) return original;
    const { bytes, size } = await resizePicture(original, width);
    await rememberSize(url, size).catch((err) => log().warn({ err }, "A picture’s size could not be stored"));
    return bytes;
  });
}

function failed({ message }: Refusal): Response {
  return new Response(`${message}\n`, { status: 502, headers: { "cache-control": `max-age=${FAILURE_SECONDS}` } });
}

/** Answers for a path that `pictureSigner` made. Without a width, the picture is served as it came. */
export async function servePicture(
  signature: string,
  encodedUrl: string,
  width: string | null = null,
): Promise<Response> {
  const url = await signedUrl(signature, encodedUrl);
  if (url === null) return new Response("This planet did not sign that picture’s address.\n", { status: 403 });
  const widths = Object.values(WIDTHS).map(String);
  if (width !== null && !widths.includes(width)) {
    return new Response(`Ask for one of these widths: ${widths.join(", ")}.\n`, { status: 400 });
  }
  const recent = failures.get(url);
  if (recent) return failed(recent);
  try {
    const bytes = await (width ? loadAtWidth(url, Number(width)) : loadOriginal(url));
    const type = pictureType(bytes) ?? "application/octet-stream";
    return new Response(new Uint8Array(bytes), {
      headers: {
        "content-type": type,
        "content-length": String(bytes.length),
        "content-disposition": type === SVG ? 'attachment; filename="picture.svg"' : "inline",
        "content-security-policy": PICTURE_POLICY,
        "cross-origin-resource-policy": "same-origin",
        "cache-control": "public, max-age=604800, immutable",
      },
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    failures.set(url, error);
    return failed(error);
  }
}
