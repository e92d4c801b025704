import {
  Agent,
  request as httpRequest,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type ServerResponse,
} from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { mayBeFramed } from "@/lib/web/other-sites";
import { faultPage } from "@/lib/web/plain-pages";
import { chooseEncoding, compress, compressor, isCompressible } from "./encoding";
import { isOversizedForm, withoutFiles } from "./oversized-form";

const agent = new Agent({ keepAlive: true });

/** Drops the headers that concern one connection only. */
export function endToEnd(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  const {
    connection: _,
    "keep-alive": _keepAlive,
    "transfer-encoding": _framing,
    upgrade: _upgrade,
    ...rest
  } = headers;
  return rest;
}

interface Target {
  method?: string;
  path?: string;
  headers: IncomingHttpHeaders;
}

function send(port: number, target: Target, source?: Readable): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const request = httpRequest({ ...target, host: "127.0.0.1", port, agent, maxHeaderSize: 64 * 1024 }, resolve);
    request.on("error", reject);
    if (source) source.on("error", (error) => request.destroy(error)).pipe(request);
    else request.end();
  });
}

/** A page that fails or finds nothing leaves Next as an empty shell, which only script fills. */
function isShell(answer: IncomingMessage, status: number): boolean {
  return answer.statusCode === status && Boolean(answer.headers["content-type"]?.startsWith("text/html"));
}

/** Sends a request to the renderer, with the body of `source` if given. */
export async function ask(port: number, target: Target, source?: Readable): Promise<IncomingMessage> {
  const answer = await send(port, target, source);
  if (!isShell(answer, 404) || (target.method ?? "GET") !== "GET") return answer;
  // The headlines write their own answer, and the site's page would be refused in a frame.
  if (mayBeFramed(target.path?.split("?")[0] ?? "")) return answer;
  answer.resume();
  // An address that matches no route gets the same page, whole.
  return send(port, { ...target, path: "/not-found" });
}

export async function readAll(message: IncomingMessage): Promise<Buffer> {
  return Buffer.concat(await message.toArray());
}

/** Passes a request to the renderer and its answer back, compressed. */
export async function relay(port: number, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { "accept-encoding": accepted, expect: _, ...headers } = endToEnd(request.headers);
  if (request.headers["transfer-encoding"]) headers["transfer-encoding"] = "chunked";
  // Next would take this for the protocol of its own loopback port, where it fetches the page that an action redirects to.
  delete headers["x-forwarded-proto"];
  const form = isOversizedForm(request) ? await withoutFiles(request) : null;
  if (form) Object.assign(headers, { "content-type": form.type, "content-length": String(form.body.length) });
  const source = form ? Readable.from([form.body]) : request;
  const answer = await ask(port, { method: request.method, path: request.url, headers }, source);
  if (isShell(answer, 500) && process.env.NODE_ENV !== "development") {
    answer.resume();
    const page = faultPage(request.headers);
    response.writeHead(page.status, page.headers).end(page.body);
    return;
  }
  const { statusCode: status = 500 } = answer;
  const sent = endToEnd(answer.headers);
  sent["cache-control"] ??= "private, no-cache";
  const encoding = chooseEncoding(accepted);
  const whole = request.method !== "HEAD" && ![204, 206, 304].includes(status);
  if (!whole || sent["content-encoding"] || !isCompressible(sent["content-type"])) {
    return pipeline(answer, response.writeHead(status, sent));
  }
  // A reader app's thousand posts are not to be held whole.
  if (sent["x-accel-buffering"] === "no") {
    sent.vary = varyAlso(sent.vary);
    if (encoding === "identity") return pipeline(answer, response.writeHead(status, sent));
    return pipeline(
      answer,
      compressor(encoding),
      response.writeHead(status, { ...sent, "content-encoding": encoding }),
    );
  }
  // No page streams in parts, and one pass over the whole is much cheaper than a flush for each of React's chunks.
  const body = await compress(await readAll(answer), encoding, "once");
  if (encoding !== "identity") sent["content-encoding"] = encoding;
  response.writeHead(status, { ...sent, vary: varyAlso(sent.vary), "content-length": body.length }).end(body);
}

export function varyAlso(vary: string | undefined, ...names: string[]): string {
  const all = [...(vary?.toLowerCase().split(/\s*,\s*/) ?? []), "accept-encoding", ...names];
  return [...new Set(all)].join(", ");
}
