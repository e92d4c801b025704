import type { IncomingMessage } from "node:http";
import ipaddr from "ipaddr.js";
import { config } from "@/lib/base/config";
import { isWithin } from "@/lib/net/addresses";

/** Ends X-Forwarded-For with the socket's own peer: the one entry that no client can forge. */
export function recordPeer({ headers, socket }: IncomingMessage): void {
  headers["x-forwarded-for"] = `${headers["x-forwarded-for"] ?? ""},${socket.remoteAddress ?? "unknown"}`;
}

/** Who is asking, for rate limits: the nearest hop that is not a trusted proxy. An IPv6 client is its whole /64. */
export function clientAddress(headers: Headers): string {
  let client: string | undefined;
  for (const entry of (headers.get("x-forwarded-for") ?? "").split(",").reverse()) {
    // Some proxies add the client's port.
    const hop = entry.trim().replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2");
    if (!ipaddr.isValid(hop)) break;
    client = hop;
    if (!isWithin(hop, config().ORRERY_TRUSTED_PROXIES)) break;
  }
  if (!client) return "unknown";
  const address = ipaddr.process(client);
  if (address instanceof ipaddr.IPv4) return address.toString();
  return `${new ipaddr.IPv6([...address.parts.slice(0, 4), 0, 0, 0, 0])}/64`;
}
