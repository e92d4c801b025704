import { createHash } from "node:crypto";
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { chooseEncoding, compress, type Encoding, type Use } from "./encoding";
import { ask, endToEnd, readAll, varyAlso } from "./upstream";

// Browsers ask again each time. A CDN may keep a page for the second that a change is allowed to take.
const SHARED_CACHE_CONTROL = "public, max-age=0, s-maxage=1, must-revalidate";
const LASTING_STATUSES = [200, 301, 308, 404];

/** A finished answer that any visitor may be given. Headers are flat lists of names and values. */
export interface Page {
  status: number;
  etag: string;
  lastModified?: string;
  size: number;
  variants: Record<Encoding, { headers: string[]; body: Buffer }>;
  notModifiedHeaders: string[];
}

function flat(headers: IncomingHttpHeaders): string[] {
  return Object.entries(headers).flatMap(([name, value]) => (value === undefined ? [] : [name, String(value)]));
}

/** Renders a page for nobody in particular. Null if the answer is not one to share. */
export async function renderPage(
  port: number,
  target: { path: string; headers: IncomingHttpHeaders },
  use: Use,
): Promise<Page | null> {
  const answer = await ask(port, target);
  const body = await readAll(answer);
  const { statusCode: status = 500 } = answer;
  if (answer.headers["set-cookie"] || !LASTING_STATUSES.includes(status)) return null;

  const { date: _, "accept-ranges": _ranges, ...given } = endToEnd(answer.headers);
  const etag = given.etag?.replace(/^W\//, "") ?? `"${createHash("sha1").update(body).digest("base64url")}"`;
  const isWorded = /^text\/(html|x-component)/.test(given["content-type"] ?? "");
  const validators = {
    etag: `W/${etag}`,
    "cache-control": given["cache-control"]?.startsWith("public") ? given["cache-control"] : SHARED_CACHE_CONTROL,
    vary:
      use === "always"
        ? varyAlso(given.vary)
        : varyAlso(given.vary, "cookie", ...(isWorded ? ["accept-language"] : [])),
    // Script on another origin may not read even a 304 without this.
    "access-control-allow-origin": given["access-control-allow-origin"],
  };
  async function variant(encoding: Encoding): Promise<Page["variants"][Encoding]> {
    const bytes = await compress(body, encoding, use);
    const coding = encoding === "identity" ? undefined : encoding;
    const framing = { "content-encoding": coding, "content-length": String(bytes.length) };
    return { headers: flat({ ...given, ...validators, ...framing }), body: bytes };
  }
  const variants = { br: await variant("br"), gzip: await variant("gzip"), identity: await variant("identity") };
  const size = body.length + variants.br.body.length + variants.gzip.body.length;
  return { status, etag, lastModified: given["last-modified"], size, variants, notModifiedHeaders: flat(validators) };
}

export function sendPage(page: Page, { headers }: IncomingMessage, response: ServerResponse): void {
  const tags = headers["if-none-match"];
  const since = headers["if-modified-since"];
  const unchanged = tags === undefined ? since !== undefined && since === page.lastModified : tags.includes(page.etag);
  if (unchanged && page.status === 200) {
    response.writeHead(304, page.notModifiedHeaders).end();
  } else {
    const variant = page.variants[chooseEncoding(headers["accept-encoding"])];
    response.writeHead(page.status, variant.headers).end(variant.body);
  }
}
