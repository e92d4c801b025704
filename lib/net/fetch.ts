import { request } from "undici";
import { config } from "@/lib/base/config";
import manifest from "../../package.json";
import { readBody } from "./body";
import { explainFailure, NetError, tooSlow } from "./errors";
import { checkUrl, hostOf } from "./guard";
import { withinHostLimit } from "./host-limit";
import { routeTo } from "./route";

const MAX_BYTES = 20 * 2 ** 20;
const TIMEOUT_MS = 30_000;
const MAX_REDIRECTS = 8;
const PERMANENT = [301, 308];
const REDIRECTS = [...PERMANENT, 302, 303, 307];

interface FetchOptions {
  headers?: Record<string, string>;
  /** After decompression. */
  maxBytes?: number;
  /** For all redirects together, not counting the wait behind other requests to the same host. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

interface Answer {
  status: number;
  /** Names in lower case, values as received. */
  headers: Record<string, string | undefined>;
  /** Decompressed. Empty unless the status is 2xx. */
  bytes: Buffer;
}

export interface Fetched extends Answer {
  /** After redirects. */
  url: string;
  /** Where the leading run of permanent redirects ends. */
  movedTo: string | null;
}

function parseUrl(text: string, base?: URL): URL {
  const url = URL.parse(text, base?.href);
  if (url) return url;
  const what = base ? `${base.host} redirects to something that` : `“${text.slice(0, 200)}”`;
  throw new NetError("bad-address", `${what} is not a web address. Check its spelling.`);
}

/** Header values arrive as one character a byte, but some servers put raw UTF-8 in `Location`. */
function escapeBytes(location: string): string {
  return location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

function flatten(name: string, value: string | string[] | undefined): string | undefined {
  if (!Array.isArray(value)) return value;
  return name === "cache-control" || name === "link" ? value.join(", ") : value[0];
}

async function exchange(url: URL, options: FetchOptions, signal: AbortSignal): Promise<Answer> {
  const given = Object.entries(options.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]);
  const response = await request(url, {
    dispatcher: await routeTo(url),
    signal,
    headers: {
      "user-agent": `Orrery/${manifest.version} (+${config().ORRERY_URL})`,
      accept: "*/*",
      "accept-encoding": "gzip, deflate, br",
      ...Object.fromEntries(given),
    },
  });
  const { statusCode: status, body } = response;
  const headers = Object.fromEntries(
    Object.entries(response.headers).map(([name, value]) => [name, flatten(name, value)]),
  );
  if (status >= 300) {
    body.on("error", () => {}).destroy();
    return { status, headers, bytes: Buffer.alloc(0) };
  }
  const encoding = String(response.headers["content-encoding"] ?? "");
  const bytes = await readBody(body, { host: url.host, encoding, maxBytes: options.maxBytes ?? MAX_BYTES });
  return { status, headers, bytes };
}

/** Settles as soon as the signal fires, which neither a name lookup nor a queue would. */
function unlessAborted<Result>(signal: AbortSignal | undefined, work: Promise<Result>): Promise<Result> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

async function timedExchange(url: URL, options: FetchOptions, clock: { spentMs: number }): Promise<Answer> {
  const { signal, timeoutMs = TIMEOUT_MS } = options;
  signal?.throwIfAborted();
  const started = performance.now();
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(tooSlow(url.host, timeoutMs)), Math.max(0, timeoutMs - clock.spentMs));
  const cancel = (): void => stop.abort(signal?.reason);
  signal?.addEventListener("abort", cancel);
  try {
    return await unlessAborted(stop.signal, exchange(url, options, stop.signal));
  } catch (error) {
    throw stop.signal.aborted ? stop.signal.reason : explainFailure(error, url.host);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", cancel);
    clock.spentMs += performance.now() - started;
  }
}

/**
 * The one way out to other sites. Any HTTP status is a result and any other failure a `NetError`,
 * except that a fired `signal` throws its own reason.
 */
export async function fetchBytes(address: string, given: FetchOptions = {}): Promise<Fetched> {
  // A signal of its own, since one caller's signal may serve hundreds of requests and Node warns past ten listeners.
  const options = { ...given, signal: given.signal && AbortSignal.any([given.signal]) };
  const clock = { spentMs: 0 };
  let url = parseUrl(address);
  let movedTo: string | null = null;
  let permanent = true;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    options.signal?.throwIfAborted();
    checkUrl(url);
    const queued = withinHostLimit(hostOf(url), () => timedExchange(url, options, clock));
    const answer = await unlessAborted(options.signal, queued);
    const { location } = answer.headers;
    if (!location || !REDIRECTS.includes(answer.status)) return { ...answer, url: url.href, movedTo };
    url = parseUrl(escapeBytes(location), url);
    permanent &&= PERMANENT.includes(answer.status);
    if (permanent) movedTo = url.href;
  }
  throw new NetError(
    "too-many-redirects",
    `${url.host} redirects more than the limit of ${MAX_REDIRECTS} times, perhaps in a loop. Try the final address.`,
  );
}
