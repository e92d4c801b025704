import { readFileSync } from "node:fs";
import { isIP } from "node:net";

const PATH = process.platform === "win32" ? `${process.env.SystemRoot}\\System32\\drivers\\etc\\hosts` : "/etc/hosts";
const REREAD_MS = 10_000;

/** Each name's addresses. A line holds an address and then its names. */
export function parseHosts(text: string): Map<string, string[]> {
  const hosts = new Map<string, string[]>();
  for (const line of text.toLowerCase().split("\n")) {
    const [address = "", ...names] = line.replace(/#.*/, "").trim().split(/\s+/);
    if (isIP(address)) for (const name of names) hosts.set(name, [...(hosts.get(name) ?? []), address]);
  }
  return hosts;
}

function readHosts(): Map<string, string[]> {
  try {
    return parseHosts(readFileSync(PATH, "utf8"));
  } catch {
    // Some containers have no hosts file.
    return new Map();
  }
}

let last: { hosts: Map<string, string[]>; readAt: number } | undefined;

export function inHostsFile(name: string): string[] | undefined {
  if (!last || performance.now() - last.readAt > REREAD_MS) last = { hosts: readHosts(), readAt: performance.now() };
  return last.hosts.get(name);
}
