import { errors } from "undici";
import type { MessageKey } from "@/lib/base/messages/keys";
import type { Values } from "@/lib/base/messages/wording";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";

export type NetErrorCode =
  | "bad-address"
  | "offline"
  | "private-address"
  | "no-such-host"
  | "refused"
  | "tls"
  | "too-large"
  | "too-slow"
  | "too-many-redirects"
  | "cut-off"
  | "bad-answer"
  /** The planet could not ask, which says nothing about the site. */
  | "own-fault";

/** A request that brought no usable answer. */
export class NetError extends Refusal {
  constructor(
    readonly code: NetErrorCode,
    wording: Wording,
  ) {
    super(wording);
  }
}

/** An answer that not even a forgiving reader can make sense of. Its message gains the server's name as `host`. */
export class BrokenHttp extends Error {
  constructor(
    readonly key: MessageKey,
    readonly values: Values,
  ) {
    super(key);
  }
}

export class EndedEarly extends Error {}

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** Whether undici's strict parser refused the answer. "bad response" is its word for a 100 that nobody asked for. */
export function breaksHttp(error: unknown): boolean {
  return (
    error instanceof errors.HTTPParserError ||
    error instanceof errors.HeadersOverflowError ||
    error instanceof errors.ResponseContentLengthMismatchError ||
    (error instanceof errors.SocketError && error.message === "bad response")
  );
}

export function tooLarge(host: string, maxBytes: number): NetError {
  const [unit, bytes] = maxBytes >= 2 ** 20 ? ["MB", 2 ** 20] : ["KB", 1024];
  return new NetError(
    "too-large",
    phrase("feeds.answerTooLarge", { host, limit: +(maxBytes / bytes).toFixed(1), unit }),
  );
}

export function tooSlow(host: string, timeoutMs: number): NetError {
  return new NetError("too-slow", phrase("feeds.answerTooSlow", { host, seconds: +(timeoutMs / 1000).toFixed(1) }));
}

/** Puts an error of the socket or the HTTP parser into words. */
export function explainFailure(error: unknown, host: string): NetError {
  if (error instanceof NetError) return error;
  const code = errorCode(error);
  const detail = error instanceof Error ? error.message : String(error);
  if (error instanceof BrokenHttp) {
    return new NetError("bad-answer", phrase(error.key, { ...error.values, host }));
  }
  if (/^(EMFILE|ENFILE|ENOBUFS|ENOMEM)$/.test(code)) {
    return new NetError("own-fault", phrase("feeds.outOfConnections", { code, host }));
  }
  if (/^(ECONNREFUSED|EHOSTUNREACH|ENETUNREACH|EADDRNOTAVAIL)$/.test(code)) {
    return new NetError("refused", phrase("feeds.connectionRefused", { host }));
  }
  // Only the proxy's name is left to the system's lookup.
  if (/^Proxy /.test(detail) || /^(ENOTFOUND|EAI_)/.test(code) || code.startsWith("UND_ERR_PRX")) {
    return new NetError("refused", phrase("feeds.proxyRefused", { host }));
  }
  if (/TIMEDOUT|TIMEOUT/.test(code)) {
    return new NetError("refused", phrase("feeds.connectionTimedOut", { host }));
  }
  if (/CERT|SSL|TLS|UNABLE_TO_|EPROTO/.test(code)) {
    const cause = code.replace(/^ERR_/, "").replaceAll("_", " ").toLowerCase();
    return new NetError("tls", phrase("feeds.noSecureConnection", { host, cause }));
  }
  if (
    error instanceof EndedEarly ||
    /^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH_MISMATCH|Z_BUF_ERROR)$/.test(code)
  ) {
    return new NetError("cut-off", phrase("feeds.answerCutOff", { host }));
  }
  return new NetError("bad-answer", phrase("feeds.answerUnreadable", { host, detail }));
}
