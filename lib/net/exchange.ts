import { request } from "undici";
import { config } from "@/lib/base/config";
import manifest from "../../package.json";
import { readBody } from "./body";
import { breaksHttp } from "./errors";
import { routeTo } from "./route";

interface Request {
  headers: Record<string, string>;
  maxBytes: number;
  signal: AbortSignal;
}

export interface Exchanged {
  status: number;
  /** Names in lower case, values as received. */
  headers: Record<string, string | undefined>;
  setCookie: string[];
  /** Not yet decompressed. Empty unless the status is 2xx. */
  sent: Buffer;
}

function flatten(name: string, value: string | string[] | undefined): string | undefined {
  if (!Array.isArray(value)) return value;
  return ["cache-control", "content-encoding", "link"].includes(name) ? value.join(", ") : value[0];
}

export function flatHeaders(headers: Record<string, string | string[] | undefined>): Exchanged["headers"] {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, flatten(name, value)]));
}

export function userAgent(): string {
  return `Orrery/${manifest.version} (+${config().ORRERY_URL})`;
}

async function ask(url: URL, { headers: extra, maxBytes, signal }: Request, mending: boolean): Promise<Exchanged> {
  const given = Object.entries(extra).map(([name, value]) => [name.toLowerCase(), value]);
  const response = await request(url, {
    dispatcher: routeTo(url, mending),
    signal,
    headers: {
      "user-agent": userAgent(),
      accept: "*/*",
      "accept-encoding": "gzip, deflate, br",
      ...Object.fromEntries(given),
    },
  });
  const { statusCode: status, body } = response;
  const headers = flatHeaders(response.headers);
  if (status >= 300) body.on("error", () => {}).destroy();
  const sent = status >= 300 ? Buffer.alloc(0) : await readBody(body, url.host, maxBytes);
  return { status, headers, setCookie: [response.headers["set-cookie"] ?? []].flat(), sent };
}

/** One request and its answer. The rare server that breaks HTTP is asked again, on a connection that mends it. */
export function exchange(url: URL, wanted: Request): Promise<Exchanged> {
  return ask(url, wanted, false).catch((error: unknown) => {
    if (!breaksHttp(error)) throw error;
    return ask(url, wanted, true);
  });
}
