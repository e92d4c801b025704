import { isIP, type Socket } from "node:net";
import { Duplex, Readable } from "node:stream";
import ipaddr from "ipaddr.js";
import { Agent, buildConnector, type Dispatcher, Pool, ProxyAgent } from "undici";
import { config } from "@/lib/base/config";
import { isWithin } from "./addresses";
import { guardedLookup, hostOf } from "./guard";
import { MAX_HEADER_BYTES, mendHttp } from "./mend-http";

// With autoSelectFamily the socket asks its lookup for all addresses, and tries each in turn.
const connectDirectly = buildConnector({
  lookup: guardedLookup,
  autoSelectFamily: true,
  autoSelectFamilyAttemptTimeout: 1000,
});
const dispatchers = new Map<string, Dispatcher>();

function mendedSocket(socket: Socket): Duplex {
  const answer = Readable.from(mendHttp(socket), { objectMode: false });
  const mended = new Duplex({
    write: (chunk, encoding, done) => socket.write(chunk, encoding, done),
    read: () => answer.resume(),
    destroy(error, done) {
      socket.destroy();
      answer.destroy();
      done(error);
    },
  });
  answer
    .on("data", (chunk) => mended.push(chunk) || answer.pause())
    .on("end", () => mended.push(null))
    .on("error", (error) => mended.destroy(error));
  return mended;
}

function mendingPool(origin: string | URL, options: Pool.Options): Dispatcher {
  const { connect } = options;
  if (typeof connect !== "function") throw new Error("undici gave no connector to wrap.");
  return new Pool(origin, {
    ...options,
    // The type asks for a socket, but undici checks for each method that a duplex stream lacks.
    connect: (target, done) =>
      connect(target, (error, socket) => (error ? done(error, null) : done(null, mendedSocket(socket) as Socket))),
  });
}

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

/** The way to a host: straight there, or through the operator's proxy. A proxy connects by itself, so judge the name first. */
export function routeTo(url: URL, mending: boolean): Dispatcher {
  const { ORRERY_OFFLINE, HTTPS_PROXY, HTTP_PROXY, NO_PROXY = "" } = config();
  const proxy = url.protocol === "https:" ? HTTPS_PROXY : HTTP_PROXY;
  const uri = ORRERY_OFFLINE || bypassesProxy(url, NO_PROXY) ? undefined : proxy;
  const options = { maxHeaderSize: MAX_HEADER_BYTES, ...(mending && { factory: mendingPool }) };
  const key = `${uri} ${mending}`;
  const dispatcher =
    dispatchers.get(key) ??
    (uri
      ? new ProxyAgent({ ...options, uri, proxyTunnel: false })
      : new Agent({ ...options, connect: connectDirectly }));
  dispatchers.set(key, dispatcher);
  return dispatcher;
}
