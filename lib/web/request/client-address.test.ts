import { expect, test } from "vitest";
import { setSettings } from "@/test/settings";
import { clientAddress, recordPeer } from "./client-address";

test.each([
  ["the socket's peer", undefined, "192.0.2.1", "192.0.2.1"],
  ["an untrusted peer, whatever it claims", "198.51.100.1", "192.0.2.1", "192.0.2.1"],
  ["the hop before a trusted proxy, not the claims before that", "1.1.1.1, 192.0.2.1", "10.0.0.1", "192.0.2.1"],
  ["the hop before several trusted proxies", "192.0.2.1:4711, 10.0.0.2", "::ffff:10.0.0.1", "192.0.2.1"],
  ["a trusted proxy that names nobody", "192.0.2.1, nonsense", "10.0.0.1", "10.0.0.1"],
  ["IPv4 on an IPv6 socket", undefined, "::ffff:192.0.2.1", "192.0.2.1"],
  ["an IPv6 client's whole /64", "[2001:db8:1:2:3:4:5:6]:443", "10.0.0.1", "2001:db8:1:2::/64"],
  ["unknown once the socket has closed", "192.0.2.1", undefined, "unknown"],
])("the client is %s", (_, forwardedFor, remoteAddress, expected) => {
  setSettings({ ORRERY_TRUSTED_PROXIES: "10.0.0.0/8" });
  const request = { headers: { "x-forwarded-for": forwardedFor }, socket: { remoteAddress } };
  recordPeer(request);
  expect(clientAddress(new Headers(request.headers))).toBe(expected);
});
