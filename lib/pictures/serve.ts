import { join } from "node:path";
import { LRUCache } from "lru-cache";
import { config } from "@/lib/base/config";
import { log } from "@/lib/base/log";
import { Refusal } from "@/lib/base/refusal";
import { fetchBytes } from "@/lib/net/fetch";
import { type DiskCache, openDiskCache } from "./disk-cache";
import { checkPicture, pictureType } from "./inspect";
import { PICTURE_POLICY } from "./policy";
import { signedUrl } from "./sign";

const MAX_BYTES = 15 * 2 ** 20;
const TIMEOUT_MS = 20_000;
const FAILURE_SECONDS = 300;

const loading = new Map<string, Promise<Buffer>>();
const failures = new LRUCache<string, Refusal>({ max: 5000, ttl: FAILURE_SECONDS * 1000 });
let disk: Promise<DiskCache> | undefined;

async function download(url: string): Promise<Buffer> {
  const headers = { accept: "image/webp,image/*;q=0.9,*/*;q=0.5" };
  const { status, bytes } = await fetchBytes(url, { headers, maxBytes: MAX_BYTES, timeoutMs: TIMEOUT_MS });
  if (status !== 200) throw new Refusal(`The picture’s site answered ${status}.`);
  await checkPicture(bytes);
  return bytes;
}

async function load(url: string): Promise<Buffer> {
  const { ORRERY_DATA_DIR, ORRERY_PICTURE_CACHE_MB } = config();
  disk ??= openDiskCache(join(ORRERY_DATA_DIR, "pictures"), ORRERY_PICTURE_CACHE_MB * 2 ** 20);
  const cache = await disk;
  const kept = await cache.read(url);
  if (kept) return kept;
  const bytes = await download(url);
  await cache.write(url, bytes).catch((err) => log().warn({ err }, "A picture could not be cached"));
  return bytes;
}

function loadOnce(url: string): Promise<Buffer> {
  const picture = loading.get(url) ?? load(url).finally(() => loading.delete(url));
  loading.set(url, picture);
  return picture;
}

function failed({ message }: Refusal): Response {
  return new Response(`${message}\n`, { status: 502, headers: { "cache-control": `max-age=${FAILURE_SECONDS}` } });
}

/** Answers for a path that `pictureSigner` made. */
export async function servePicture(signature: string, encodedUrl: string): Promise<Response> {
  const url = await signedUrl(signature, encodedUrl);
  if (url === null) return new Response("This planet did not sign that picture’s address.\n", { status: 403 });
  const recent = failures.get(url);
  if (recent) return failed(recent);
  try {
    const bytes = await loadOnce(url);
    const type = pictureType(bytes) ?? "application/octet-stream";
    return new Response(new Uint8Array(bytes), {
      headers: {
        "content-type": type,
        "content-length": String(bytes.length),
        "content-disposition": type.includes("svg") ? 'attachment; filename="picture.svg"' : "inline",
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
