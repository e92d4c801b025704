import type { RecordWithTtl } from "node:dns";
import { Resolver, lookup as systemLookup } from "node:dns/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import { config } from "@/lib/base/config";
import { phrase } from "@/lib/base/messages/wording";
import { errorCode, NetError } from "./errors";
import { inHostsFile } from "./hosts-file";

// An answer must outlive the step from judging a name to connecting to it, even if its TTL is 0.
const SHORTEST_TTL = 1;
const LONGEST_TTL = 3600;
const SYSTEM_TTL = 30;
// Some name servers never answer a question about IPv6.
const IPV6_GRACE_MS = 2000;

/** A resolver learns its timeout from earlier answers, so one that was shared would give up early on a slow name. */
function newResolver(tries: number): Resolver {
  const resolver = new Resolver({ timeout: 5000, tries });
  const servers = config().ORRERY_DNS_SERVERS;
  if (servers) resolver.setServers(servers);
  return resolver;
}

function saysNoSuchName(error: unknown): boolean {
  return ["ENOTFOUND", "ENODATA", "EBADNAME"].includes(errorCode(error));
}

async function askDns(name: string): Promise<RecordWithTtl[]> {
  const resolver = newResolver(3);
  const [ipv4, ipv6] = [resolver.resolve4(name, { ttl: true }), resolver.resolve6(name, { ttl: true })];
  const anyIpv6 = ipv6.catch(() => []);
  try {
    const records = await ipv4;
    return [...records, ...(await Promise.race([anyIpv6, sleep(IPV6_GRACE_MS, [], { ref: false })]))];
  } catch (error) {
    if ((await anyIpv6).length === 0) throw error;
    return anyIpv6;
  } finally {
    resolver.cancel();
  }
}

/** Search domains, mDNS and VPNs give names that only the system knows. They are bare, or lead to private networks. */
function systemMayKnow(name: string): boolean {
  const { ORRERY_DNS_SERVERS, ORRERY_ALLOW_NETWORKS } = config();
  return !ORRERY_DNS_SERVERS && (!name.includes(".") || ORRERY_ALLOW_NETWORKS.length > 0);
}

/** A resolver that works has some answer about the root, whatever is wrong with one blog's name servers. */
function resolverWorks(): Promise<boolean> {
  return newResolver(1)
    .resolveNs(".")
    .then(() => true, saysNoSuchName);
}

async function findRecords(name: string): Promise<RecordWithTtl[]> {
  try {
    return await askDns(name);
  } catch (error) {
    const known = systemMayKnow(name) && (await systemLookup(name, { all: true }).catch(() => null));
    if (known) return known.map(({ address }) => ({ address, ttl: SYSTEM_TTL }));
    if (saysNoSuchName(error)) {
      throw new NetError("no-such-host", phrase("feeds.noSuchHost", { name }));
    }
    if (await resolverWorks()) {
      throw new NetError("no-such-host", phrase("feeds.nameServersFail", { name }));
    }
    throw new NetError("own-fault", phrase("feeds.resolverFails", { name }));
  }
}

// The cache also lets requests for one name share a lookup that is under way.
const cache = new LRUCache<string, string[]>({
  max: 20_000,
  ttl: SHORTEST_TTL * 1000,
  async fetchMethod(name, _stale, { options }) {
    const records = await findRecords(name);
    options.ttl = Math.max(SHORTEST_TTL, Math.min(LONGEST_TTL, ...records.map(({ ttl }) => ttl))) * 1000;
    return records.map(({ address }) => address);
  },
});

/** A name's addresses. It asks DNS itself, because the system's lookups queue for a few threads and tell no TTL. */
export async function addressesOf(host: string): Promise<string[]> {
  const name = host.replace(/\.$/, "");
  return inHostsFile(name) ?? (/(^|\.)localhost$/.test(name) ? ["127.0.0.1", "::1"] : cache.forceFetch(name));
}
