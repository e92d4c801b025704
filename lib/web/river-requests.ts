import type { IncomingMessage, ServerResponse } from "node:http";
import { isDatabaseAway } from "./database-watch";
import { DOCUMENT_HEADER } from "./document-requests";
import { pageHeaders } from "./security-headers";

const SECURED_HEADER = "x-orrery-secured";
const RIVER_PATH = /^\/(|timeline|saved|(blogs|categories|posts)\/[\w-]+)(\?|$)/;

/** Nearly all that signed-in readers ask for. It waits for nothing but the database. */
export function readsRiver({ method, url = "" }: IncomingMessage): boolean {
  return method === "GET" && RIVER_PATH.test(url);
}

/** Passing through proxy.ts costs a tenth of a page. For a river it would only add headers, so this adds them. */
export function secureRiverRequest(request: IncomingMessage, response: ServerResponse): void {
  const { url = "", headers } = request;
  delete headers[SECURED_HEADER];
  if (!readsRiver(request) || !headers[DOCUMENT_HEADER] || isDatabaseAway()) return;
  const added = pageHeaders(new URL(url, "http://planet.invalid"));
  Object.assign(headers, added.request, { [SECURED_HEADER]: "yes" });
  for (const [name, value] of Object.entries(added.response)) response.setHeader(name, value);
}
