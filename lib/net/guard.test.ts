// These tests only judge addresses. None opens a connection.
import { expect, test } from "vitest";
import { setSettings } from "@/test/settings";
import { checkUrl } from "./guard";
import { bypassesProxy } from "./route";

const check = (host) => () => checkUrl(new URL(`http://${host}/`));

test.each(
  `0.0.0.0 10.1.2.3 100.64.0.1 169.254.1.1 172.16.0.1 192.168.1.1 192.0.0.8 198.18.0.1 224.0.0.1 255.255.255.255
  012.1 0xa000001 [::] [::1] [::10.0.0.1] [::ffff:10.0.0.1] [64:ff9b::10.0.0.1] [2002:a00:1::] [2001::1] [fc00::1]
  [fe80::1] [fec0::1] [ff02::1]`.split(/\s+/),
)("%s is private", (host) => {
  setSettings({ ORRERY_OFFLINE: "off", ORRERY_ALLOW_NETWORKS: "" });
  expect(check(host)).toThrow(/private address/);
});

test.each(["11.0.0.1", "[2a00::1]", "[::ffff:11.0.0.1]", "[64:ff9b::11.0.0.1]"])("%s is public", (host) => {
  setSettings({ ORRERY_OFFLINE: "off", ORRERY_ALLOW_NETWORKS: "" });
  expect(check(host)).not.toThrow();
});

test("an allowed range opens that range alone", () => {
  setSettings({ ORRERY_OFFLINE: "off", ORRERY_ALLOW_NETWORKS: "10.1.0.0/16,fd00::/8" });
  expect(check("10.1.2.3")).not.toThrow();
  expect(check("[fd00::1]")).not.toThrow();
  expect(check("10.2.0.1")).toThrow(/private address/);
});

test.each(["blog.test", "11.0.0.1"])("offline refuses %s", (host) => {
  expect(check(host)).toThrow(/ORRERY_OFFLINE/);
});

test.each([
  ["https://a.blog.test/", "other.test, .Blog.test", true],
  ["https://blog.test/", "blog.test:443", true],
  ["https://blog.test/", "blog.test:80", false],
  ["https://myblog.test/", "blog.test", false],
  ["http://10.1.2.3/", "10.0.0.0/8", true],
  ["http://[fd00::1]/", "fd00::1", true],
  ["https://blog.test/", "*", true],
  ["https://blog.test/", "", false],
])("%s with NO_PROXY=%s goes direct: %s", (url, list, direct) => {
  expect(bypassesProxy(new URL(url), list)).toBe(direct);
});
