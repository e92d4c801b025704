import { request } from "undici";
import { storable } from "@/lib/base/text/storable";
import { readBody } from "./body";
import { explainFailure, NetError, tooSlow } from "./errors";
import { flatHeaders, userAgent } from "./exchange";
import { checkUrl, hostOf, resolveAllowed } from "./guard";
import { routeTo } from "./route";

/** Longer than undici waits for a connection, so that a host that cannot be reached is told from a slow one. */
const TIMEOUT_MS = 12_000;
const MAX_BYTES = 2 ** 20;

export interface Outgoing {
  method: "POST" | "PUT" | "DELETE";
  url: string;
  headers?: Record<string, string>;
  body?: string;
}

export interface Reply {
  status: number;
  ok: boolean;
  /** Names in lower case, values as received. */
  headers: Record<string, string | undefined>;
  text: string;
}

export function postForm(url: string, fields: Record<string, string>): Outgoing {
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  return { method: "POST", url, headers, body: String(new URLSearchParams(fields)) };
}

/**
 * Sends something to another site, under the same guard as `fetchBytes`. It makes exactly one request: a second try
 * could do a thing twice, and following a redirect would hand secrets on. Any HTTP status is a reply, and any other
 * failure a `NetError`, which names the host but never the path.
 */
export async function send({ method, url: address, headers, body }: Outgoing, timeoutMs = TIMEOUT_MS): Promise<Reply> {
  const url = new URL(address);
  checkUrl(url);
  await resolveAllowed(hostOf(url));
  const signal = AbortSignal.timeout(timeoutMs);
  const response = await request(url, {
    ...{ method, body, signal, dispatcher: routeTo(url, false) },
    headers: { "user-agent": userAgent(), ...headers },
    // A kept connection may close just as it is used again, which would leave it unknown whether the request arrived.
    reset: true,
  }).catch((error: unknown) => {
    throw signal.aborted ? tooSlow(url.host, timeoutMs) : explainFailure(error, url.host);
  });
  // The status has already said what became of the request, so a body that fails must not hide it.
  const text = await readBody(response.body, url.host, MAX_BYTES).then(String, () => "");
  const { statusCode: status } = response;
  return { status, ok: status >= 200 && status < 300, headers: flatHeaders(response.headers), text };
}

/** Whether the other side may have acted on a request that failed in this way. */
export function mayHaveArrived(error: unknown): boolean {
  return error instanceof NetError && ["too-slow", "cut-off", "bad-answer"].includes(error.code);
}

/** The opening of what a refusing server said, on one line. A web page says nothing of use. */
export function gistOf(text: string): string {
  return /^\s*</.test(text) ? "" : storable(text.replace(/\s+/g, " ").trim().slice(0, 200));
}
