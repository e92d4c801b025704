import { createHmac, randomUUID } from "node:crypto";
import { text } from "node:stream/consumers";
import type { BlogServer } from "./blog-server";

interface Manner {
  /** WordPress.com verifies during the request and answers 204. Medium often never verifies. */
  verifies?: "after" | "during" | "never";
  leaseSeconds?: number;
  algorithm?: string;
  /** Gives the status and text with which to refuse a request. */
  refuses?: (form: URLSearchParams) => [number, string] | false;
}

/** A WebSub hub at `path` of a test's server. */
export function serveHub(server: BlogServer, manner: Manner = {}, path = "/hub") {
  const { verifies = "after", leaseSeconds = 864_000, algorithm = "sha256", refuses } = manner;
  const requests: URLSearchParams[] = [];
  const subscribers = new Map<string, URLSearchParams>();
  const verifications: Promise<unknown>[] = [];

  async function verify(form: URLSearchParams) {
    const [callback, mode, challenge] = [form.get("hub.callback") ?? "", form.get("hub.mode") ?? "", randomUUID()];
    const query = new URLSearchParams({
      ...{ "hub.mode": mode, "hub.topic": form.get("hub.topic") ?? "", "hub.challenge": challenge },
      "hub.lease_seconds": String(leaseSeconds),
    });
    const response = await fetch(`${callback}?${query}`);
    if (!response.ok || (await response.text()) !== challenge) return false;
    if (mode === "subscribe") subscribers.set(callback, form);
    else subscribers.delete(callback);
    return true;
  }

  const url = server.serve(path, async (request, response) => {
    const form = new URLSearchParams(await text(request));
    requests.push(form);
    const refusal = refuses?.(form);
    if (refusal) return response.writeHead(refusal[0]).end(refusal[1]);
    if (form.get("hub.mode") === "publish") return response.writeHead(204).end();
    if (verifies === "during") return response.writeHead((await verify(form)) ? 204 : 409).end();
    response.writeHead(202).end();
    if (verifies === "after") verifications.push(verify(form));
  });

  return {
    ...{ url, requests, subscribers, verify },
    /** The element with which an RSS feed names this hub. */
    link: `<atom:link xmlns:atom="http://www.w3.org/2005/Atom" rel="hub" href="${url}"/>`,
    verified: () => Promise.all(verifications),
    /** Pushes to every subscriber, and gives their statuses. */
    push: (body = "<feed/>") =>
      Promise.all(
        [...subscribers].map(async ([callback, form]) => {
          const secret = form.get("hub.secret");
          const signature = `${algorithm}=${createHmac(algorithm, secret ?? "")
            .update(body)
            .digest("hex")}`;
          return (await fetch(callback, { method: "POST", body, headers: { "x-hub-signature": signature } })).status;
        }),
      ),
  };
}
