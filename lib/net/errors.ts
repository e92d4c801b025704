import { errors } from "undici";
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
    message: string,
  ) {
    super(message);
  }
}

/** An answer that not even a forgiving reader can make sense of. Its message completes "The server …". */
export class BrokenHttp extends Error {}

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
  const limit = maxBytes >= 2 ** 20 ? `${+(maxBytes / 2 ** 20).toFixed(1)} MB` : `${+(maxBytes / 1024).toFixed(1)} KB`;
  return new NetError("too-large", `The answer from ${host} is larger than the limit of ${limit}. Try a smaller one.`);
}

export function tooSlow(host: string, timeoutMs: number): NetError {
  const limit = `${+(timeoutMs / 1000).toFixed(1)} seconds`;
  return new NetError("too-slow", `${host} did not finish answering within the limit of ${limit}. Try again later.`);
}

/** Puts an error of the socket or the HTTP parser into words. */
export function explainFailure(error: unknown, host: string): NetError {
  if (error instanceof NetError) return error;
  const code = errorCode(error);
  const detail = error instanceof Error ? error.message : String(error);
  if (error instanceof BrokenHttp) {
    return new NetError("bad-answer", `The server at ${host} ${detail}. Check the address, or tell the site’s owner.`);
  }
  if (/^(EMFILE|ENFILE|ENOBUFS|ENOMEM)$/.test(code)) {
    return new NetError(
      "own-fault",
      `This planet ran out of connections (${code}), so ${host} was not tried. Tell the planet’s admin.`,
    );
  }
  if (/^(ECONNREFUSED|EHOSTUNREACH|ENETUNREACH|EADDRNOTAVAIL)$/.test(code)) {
    return new NetError("refused", `${host} refused the connection. Check the address, and that the site is up.`);
  }
  // Only the proxy's name is left to the system's lookup.
  if (/^Proxy /.test(detail) || /^(ENOTFOUND|EAI_)/.test(code) || code.startsWith("UND_ERR_PRX")) {
    return new NetError("refused", `This planet’s proxy would not connect to ${host}. Tell the planet’s admin.`);
  }
  if (/TIMEDOUT|TIMEOUT/.test(code)) {
    return new NetError("refused", `${host} did not accept the connection in time. Check that the site is up.`);
  }
  if (/CERT|SSL|TLS|UNABLE_TO_|EPROTO/.test(code)) {
    const cause = code.replace(/^ERR_/, "").replaceAll("_", " ").toLowerCase();
    return new NetError("tls", `No secure connection to ${host} could be made (${cause}). Check its TLS certificate.`);
  }
  if (
    error instanceof EndedEarly ||
    /^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH_MISMATCH|Z_BUF_ERROR)$/.test(code)
  ) {
    return new NetError("cut-off", `The answer from ${host} was cut off before its end. Try again later.`);
  }
  return new NetError("bad-answer", `The answer from ${host} could not be read (${detail}). Check the address.`);
}
