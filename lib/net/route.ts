import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import { Agent, type Dispatcher, ProxyAgent } from "undici";
import { config } from "@/lib/base/config";
import { isWithin } from "./addresses";
import { guardedLookup, hostOf, resolveAllowed } from "./guard";

const MAX_HEADER_BYTES = 64 * 1024;

// With autoSelectFamily the socket asks its lookup for all addresses, and tries each in turn.
const direct = new Agent({
  connect: { lookup: guardedLookup, autoSelectFamily: true, autoSelectFamilyAttemptTimeout: 1000 },
  maxHeaderSize: MAX_HEADER_BYTES,
});
const proxies = new Map<string, ProxyAgent>();

/** NO_PROXY lists domains, addresses and ranges, each with an optional port, or `*`. */
export function bypassesProxy(url: URL, noProxy: string): boolean {
  const host = hostOf(url);
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  return noProxy
    .toLowerCase()
    .split(/[\s,]+/)
    .some((entry) => {
      if (entry === "*" || entry === host) return true;
      if (ipaddr.isValidCIDR(entry)) return isIP(host) > 0 && isWithin(host, [ipaddr.parseCIDR(entry)]);
      const name = entry.replace(new RegExp(`:${port}$`), "").replace(/^\*?\./, "");
      return name === url.hostname || host.endsWith(`.${name}`);
    });
}

/** The way to a host: straight there, or through the operator's proxy. */
export async function routeTo(url: URL): Promise<Dispatcher> {
  const { ORRERY_OFFLINE, HTTPS_PROXY, HTTP_PROXY, NO_PROXY = "" } = config();
  const uri = url.protocol === "https:" ? HTTPS_PROXY : HTTP_PROXY;
  if (!uri || ORRERY_OFFLINE || bypassesProxy(url, NO_PROXY)) return direct;
  // The proxy makes the connection, so the name is judged here first.
  await resolveAllowed(hostOf(url));
  const proxy = proxies.get(uri) ?? new ProxyAgent({ uri, proxyTunnel: false, maxHeaderSize: MAX_HEADER_BYTES });
  proxies.set(uri, proxy);
  return proxy;
}
