import type { IncomingMessage, ServerResponse } from "node:http";
import { isDatabaseAway } from "./database-watch";
import { pageHeaders } from "./security-headers";

export const DOCUMENT_HEADER = "x-orrery-document";
const SECURED_HEADER = "x-orrery-secured";
const RIVER_PATH = /^\/(|timeline|saved|(blogs|categories|posts)\/[\w-]+)(\?|$)/;

/** Notes that Next will answer with a whole document, not a React payload. It hides its own headers from pages. */
export function markDocumentRequest({ headers }: IncomingMessage): void {
  if (headers.rsc === undefined && headers["next-action"] === undefined) headers[DOCUMENT_HEADER] = "yes";
  else delete headers[DOCUMENT_HEADER];
}

/** Passing through proxy.ts costs a tenth of a page. For a plain read of a river it would only add headers, so this does. */
export function secureRiverRequest({ method, url = "", headers }: IncomingMessage, response: ServerResponse): void {
  delete headers[SECURED_HEADER];
  if (method !== "GET" || !headers[DOCUMENT_HEADER] || !RIVER_PATH.test(url) || isDatabaseAway()) return;
  const added = pageHeaders(new URL(url, "http://planet.invalid"));
  Object.assign(headers, added.request, { [SECURED_HEADER]: "yes" });
  for (const [name, value] of Object.entries(added.response)) response.setHeader(name, value);
}
