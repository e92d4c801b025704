import type { IncomingMessage } from "node:http";

export const DOCUMENT_HEADER = "x-orrery-document";

/** Notes that Next will answer with a whole document, not a React payload. It hides its own headers from pages. */
export function markDocumentRequest({ headers }: IncomingMessage): void {
  if (headers.rsc === undefined && headers["next-action"] === undefined) headers[DOCUMENT_HEADER] = "yes";
  else delete headers[DOCUMENT_HEADER];
}
