import { phrase } from "@/lib/base/messages/wording";
import { decodeBody } from "./body";
import { Cookies } from "./cookies";
import { explainFailure, NetError, tooSlow } from "./errors";
import { type Exchanged, exchange } from "./exchange";
import { checkUrl, hostOf, resolveAllowed } from "./guard";
import { withinHostLimit } from "./host-limit";
import { refreshTarget } from "./meta-refresh";

const MAX_BYTES = 20 * 2 ** 20;
const TIMEOUT_MS = 30_000;
const MAX_REDIRECTS = 8;
const PERMANENT = [301, 308];
const REDIRECTS = [...PERMANENT, 302, 303, 307];

interface FetchOptions {
  headers?: Record<string, string>;
  /** After decompression. */
  maxBytes?: number;
  /** For all redirects together, not counting name lookups or the wait behind other requests to the same host. */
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
  /** The kind of each redirect on the way. A "page" is an instant meta refresh. */
  redirects: Redirect["kind"][];
}

interface Redirect {
  kind: "permanent" | "temporary" | "page";
  to: URL;
}

/** What the requests of one fetch share. */
interface Chain {
  options: FetchOptions;
  cookies: Cookies;
  spentMs: number;
}

function parseUrl(text: string, base?: URL): URL {
  const url = URL.parse(text, base?.href);
  if (url) return url;
  throw new NetError(
    "bad-address",
    base
      ? phrase("feeds.redirectIsNoAddress", { host: base.host })
      : phrase("feeds.textIsNoAddress", { text: text.slice(0, 200) }),
  );
}

/** Header values arrive as one character a byte, but some servers put raw UTF-8 in `Location`. */
function escapeBytes(location: string): string {
  return location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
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

async function timedExchange(url: URL, chain: Chain): Promise<Exchanged> {
  const { signal, timeoutMs = TIMEOUT_MS, maxBytes = MAX_BYTES } = chain.options;
  const headers = { ...chain.options.headers, ...(await chain.cookies.headersFor(url)) };
  signal?.throwIfAborted();
  const started = performance.now();
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(tooSlow(url.host, timeoutMs)), Math.max(0, timeoutMs - chain.spentMs));
  const cancel = (): void => stop.abort(signal?.reason);
  signal?.addEventListener("abort", cancel);
  try {
    return await unlessAborted(stop.signal, exchange(url, { headers, maxBytes, signal: stop.signal }));
  } catch (error) {
    throw stop.signal.aborted ? stop.signal.reason : explainFailure(error, url.host);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", cancel);
    chain.spentMs += performance.now() - started;
  }
}

/** Only the exchange is timed. The queue, the resolver and decompression are the planet's own waiting. */
async function visit(url: URL, chain: Chain): Promise<Answer & Pick<Exchanged, "setCookie">> {
  const { signal, maxBytes = MAX_BYTES } = chain.options;
  signal?.throwIfAborted();
  checkUrl(url);
  const queued = withinHostLimit(hostOf(url), async () => {
    signal?.throwIfAborted();
    await resolveAllowed(hostOf(url));
    return timedExchange(url, chain);
  });
  const { sent, ...answer } = await unlessAborted(signal, queued);
  const encoding = answer.headers["content-encoding"] ?? "";
  return { ...answer, bytes: await decodeBody(sent, { host: url.host, encoding, maxBytes }) };
}

function redirectIn({ status, headers, bytes }: Answer, url: URL): Redirect | null {
  if (headers.location && REDIRECTS.includes(status)) {
    const kind = PERMANENT.includes(status) ? "permanent" : "temporary";
    return { kind, to: parseUrl(escapeBytes(headers.location), url) };
  }
  const target = status === 200 && refreshTarget(bytes, headers.refresh, url);
  return target ? { kind: "page", to: new URL(target) } : null;
}

/** An address that the chain comes back to, as from a gate that sets a cookie, has not moved. */
function endOfMove(start: URL, redirects: Redirect[]): string | null {
  let at = start.href;
  for (const [index, { kind, to }] of redirects.entries()) {
    if (kind === "temporary" || redirects.slice(index).some((later) => later.to.href === at)) break;
    at = to.href;
  }
  return at === start.href ? null : at;
}

/** Whether an answer such as "gone" is about the address that was asked for, and not about a passing detour. */
export function speaksForAddress({ redirects }: Fetched): boolean {
  return redirects.every((kind) => kind === "permanent");
}

/**
 * The one way to fetch from other sites. Any HTTP status is a result and any other failure a `NetError`,
 * except that a fired `signal` throws its own reason.
 */
export async function fetchBytes(address: string, given: FetchOptions = {}): Promise<Fetched> {
  // A signal of its own, since one caller's signal may serve hundreds of requests and Node warns past ten listeners.
  const options = { ...given, signal: given.signal && AbortSignal.any([given.signal]) };
  const chain = { options, cookies: new Cookies(), spentMs: 0 };
  const start = parseUrl(address);
  const redirects: Redirect[] = [];
  let url = start;
  while (redirects.length <= MAX_REDIRECTS) {
    const { setCookie, ...answer } = await visit(url, chain);
    const redirect = redirectIn(answer, url);
    if (!redirect) {
      const kinds = redirects.map(({ kind }) => kind);
      return { ...answer, url: url.href, movedTo: endOfMove(start, redirects), redirects: kinds };
    }
    await chain.cookies.keep(url, setCookie);
    redirects.push(redirect);
    url = redirect.to;
  }
  throw new NetError("too-many-redirects", phrase("feeds.tooManyRedirects", { host: url.host, limit: MAX_REDIRECTS }));
}
