import ipaddr from "ipaddr.js";
import type { Network } from "@/lib/base/config";

type Address = ipaddr.IPv4 | ipaddr.IPv6;

const NAT64 = ipaddr.IPv6.parseCIDR("64:ff9b::/96");
const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR("2000::/3");

/** An IPv4 address inside an IPv6 one leads to the IPv4 host, so that is the one to judge. */
function destination(text: string): Address {
  const address = ipaddr.process(text);
  const translated = address instanceof ipaddr.IPv6 && address.match(NAT64);
  return translated ? ipaddr.fromByteArray(address.toByteArray().slice(12)) : address;
}

export function isWithin(text: string, networks: Network[]): boolean {
  const address = destination(text);
  return networks.some(([base, bits]) => base.kind() === address.kind() && address.match(base, bits));
}

export function isPublic(text: string): boolean {
  const address = destination(text);
  return address.range() === "unicast" && (address instanceof ipaddr.IPv4 || address.match(GLOBAL_IPV6));
}

export function isLoopback(text: string): boolean {
  return ipaddr.process(text).range() === "loopback";
}
