import type { LookupAddress } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import { config } from "@/lib/base/config";
import { phrase } from "@/lib/base/messages/wording";
import { isLoopback, isPublic, isWithin } from "./addresses";
import { NetError } from "./errors";
import { addressesOf } from "./lookup";

/** The host name without an IPv6 address's brackets or a closing dot. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|[\].]$/g, "");
}

function checkAddress(host: string, address: string): void {
  if (isPublic(address) || isWithin(address, config().ORRERY_ALLOW_NETWORKS)) return;
  throw new NetError("private-address", phrase("feeds.privateAddress", { host }));
}

/** Refuses what can be judged without a lookup. `URL` has already turned odd spellings into plain addresses. */
export function checkUrl(url: URL): void {
  if (url.protocol !== "http:" && url.protocol !== "https:") {
    throw new NetError("bad-address", phrase("feeds.onlyHttp", { protocol: url.protocol }));
  }
  const host = hostOf(url);
  if (config().ORRERY_OFFLINE && !(isIP(host) ? isLoopback(host) : host === "localhost")) {
    throw new NetError("offline", phrase("feeds.offline", { host }));
  }
  if (isIP(host)) checkAddress(host, host);
}

/** A name's addresses, if every one of them is allowed. */
export async function resolveAllowed(host: string): Promise<LookupAddress[]> {
  const addresses = isIP(host) ? [host] : await addressesOf(host);
  for (const address of addresses) checkAddress(host, address);
  return addresses.map((address) => ({ address, family: isIP(address) }));
}

/** Whether an address is on a network in ORRERY_ALLOW_NETWORKS, and not on the internet. Any other private one is refused. */
export async function isOnOwnNetwork(url: URL): Promise<boolean> {
  checkUrl(url);
  return (await resolveAllowed(hostOf(url))).every(({ address }) => !isPublic(address));
}

/** The socket connects to the very addresses that were judged, so a name cannot change its answer in between. */
export const guardedLookup: LookupFunction = (host, _options, done) => {
  resolveAllowed(host).then(
    (addresses) => done(null, addresses),
    (error: Error) => done(error, []),
  );
};
