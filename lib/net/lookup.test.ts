import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { makeSite } from "@/test/blogs";
import { useDnsServer } from "@/test/dns-server";
import { fetchBytes } from "./fetch";
import { parseHosts } from "./hosts-file";
import { addressesOf } from "./lookup";

const HERE = { addresses: ["127.0.0.1"] };

test("lookups do not wait for one another", async () => {
  const names = Array.from({ length: 60 }, (_, index) => `blog-${index}.test`);
  // The resolver answers nobody until it has been asked about everybody.
  const asked = await useDnsServer(async () => {
    while (new Set(asked).size < names.length) await sleep(20);
    return HERE;
  });
  const url = (await makeSite()).serve("/", "hello");
  const answers = await Promise.all(names.map((name) => fetchBytes(url.replace("127.0.0.1", name))));
  expect(answers.map(({ status }) => status)).toEqual(names.map(() => 200));
});

test("a slow resolver uses none of the site's time", async () => {
  await useDnsServer(() => sleep(1600, HERE));
  const url = (await makeSite()).serve("/", "hello").replace("127.0.0.1", "slow.test");
  expect(await fetchBytes(url, { timeoutMs: 1500 })).toMatchObject({ status: 200 });
});

test("an answer is shared, and kept for its TTL", async () => {
  const asked = await useDnsServer((name) => ({ ...HERE, ttl: name === "brief.test" ? 1 : 300 }));
  const lookUp = () => Promise.all(["lasting.test", "lasting.test.", "brief.test"].map(addressesOf));
  await expect.poll(() => lookUp().then(() => asked.length), { timeout: 5000 }).toBeGreaterThan(2);
  expect(asked.filter((name) => name === "lasting.test")).toHaveLength(1);
});

test("the hosts file comes first", async () => {
  const asked = await useDnsServer(() => "NXDOMAIN");
  expect(await addressesOf("localhost")).toContain("127.0.0.1");
  expect(asked).toEqual([]);
  const hosts = parseHosts("# 127.0.0.9 wiki\r\n 127.0.0.2\tWiki.test wiki # ours\r\n::1 wiki\nnonsense wiki");
  expect(Object.fromEntries(hosts)).toEqual({ "wiki.test": ["127.0.0.2"], wiki: ["127.0.0.2", "::1"] });
});

test("either kind of address is enough", async () => {
  await useDnsServer((name, type) => (name === "six.test" ? { addresses: ["::1"] } : type === "A" ? HERE : null));
  expect(await Promise.all(["six.test", "four.test"].map(addressesOf))).toEqual([["::1"], ["127.0.0.1"]]);
});

test("a name with one forbidden address among its own is not contacted", async () => {
  await useDnsServer(() => ({ addresses: ["127.0.0.1", "127.0.0.2"] }), { ORRERY_ALLOW_NETWORKS: "127.0.0.1" });
  const site = await makeSite();
  const fetching = fetchBytes(site.origin.replace("127.0.0.1", "mixed.test"));
  await expect(fetching).rejects.toMatchObject({ code: "private-address" });
  expect(site.requests).toEqual([]);
});

test.each([
  ["a name that does not exist", () => "NXDOMAIN", "no-such-host", "No host named"],
  ["a blog's broken name servers", (_, type) => (type === "NS" ? {} : "SERVFAIL"), "no-such-host", "name servers of"],
  ["the planet's broken resolver", () => "SERVFAIL", "own-fault", "planet’s DNS resolver"],
])("the failure names %s", async (_, answer, code, words) => {
  await useDnsServer(answer);
  await expect(addressesOf("lost.test")).rejects.toMatchObject({ code, message: expect.stringContaining(words) });
});
