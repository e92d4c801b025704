import type { IncomingMessage, ServerResponse } from "node:http";
import { log } from "@/lib/base/log";
import { requestSeconds } from "./metrics/requests";

/** Times a request, and logs it without its query or the end of a hub's callback, where tokens travel. */
export function observeRequest({ method, url = "" }: IncomingMessage, response: ServerResponse): void {
  const started = performance.now();
  response.once("finish", () => {
    const ms = performance.now() - started;
    const { statusCode: status } = response;
    const path = url.replace(/\?.*|(?<=^\/websub\/).*/s, "");
    // Strangers choose the paths that do not exist, and must not choose a metric's labels.
    const area = /^\/(|blogs|categories|posts|timeline|search|pictures|api|_next)(?:\/|$)/.exec(path)?.[1];
    requestSeconds().observe({ area: area === undefined ? "other" : `/${area}`, status }, ms / 1000);
    log()[status === 500 ? "error" : "debug"]({ method, path, status, ms: Math.round(ms) }, "Request");
  });
}
