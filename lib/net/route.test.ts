// Every address here is 127.0.0.1, so no name is looked up although ORRERY_OFFLINE must be off to use a proxy.
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer, type IncomingMessage } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { feedXml } from "@/test/blogs";
import { setSettings } from "@/test/settings";
import { fetchBytes } from "./fetch";

/** Gives the server's port. It runs until the end of the test. */
async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return server.address().port;
}

/** A proxy that tunnels to one loopback port, whatever it is asked for. Without a port, it refuses. */
async function startProxy(sitePort?: number) {
  const tunnels: IncomingMessage[] = [];
  const server = createServer().on("connect", (request, client) => {
    tunnels.push(request);
    if (!sitePort) return client.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    client.write("HTTP/1.1 200 OK\r\n\r\n");
    pipeline(client, connect(sitePort, "127.0.0.1"), client, () => {});
  });
  const HTTPS_PROXY = `http://planet:secret@127.0.0.1:${await listen(server)}`;
  return { tunnels, settings: { HTTPS_PROXY, NO_PROXY: "none.test", ORRERY_OFFLINE: "off" } };
}

async function startTlsSite(headers = {}) {
  const folder = mkdtempSync(join(tmpdir(), "orrery-tls-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  execFileSync("openssl", `${request} -keyout key -out cert`.split(" "), { cwd: folder, stdio: "ignore" });
  const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(folder, name)));
  const requests: IncomingMessage[] = [];
  const server = createTlsServer({ key, cert }, (request, response) => {
    requests.push(request);
    response.writeHead(200, headers).end(feedXml([]));
  });
  const port = await listen(server);
  return { port, requests, url: `https://127.0.0.1:${port}/feed`, certificate: join(folder, "cert") };
}

/** In a process of its own, because Node learns which certificates to trust only as it starts. */
async function readTitle(site, settings) {
  const env = { ...process.env, ...settings, NODE_EXTRA_CA_CERTS: site.certificate };
  const { stdout } = await promisify(execFile)(process.execPath, ["bin/orrery.js", "check", "--json", site.url], {
    env,
  });
  return JSON.parse(stdout).title;
}

describe.skipIf(spawnSync("openssl", ["version"]).status !== 0)("through HTTPS_PROXY", () => {
  test("a feed comes through a tunnel, and only the proxy gets the proxy's password", async () => {
    const site = await startTlsSite();
    const { tunnels, settings } = await startProxy(site.port);
    expect(await readTitle(site, settings)).toBe("Test blog");
    const headers = { "proxy-authorization": `Basic ${btoa("planet:secret")}` };
    expect(tunnels).toMatchObject([{ url: `127.0.0.1:${site.port}`, headers }]);
    expect(site.requests.map(({ headers }) => headers["proxy-authorization"])).toEqual([undefined]);
  });

  test("headers may be as long as without a proxy", async () => {
    const site = await startTlsSite({ "content-security-policy": "a".repeat(30_000) });
    expect(await readTitle(site, (await startProxy(site.port)).settings)).toBe("Test blog");
  });

  test("the site's certificate is still checked", async () => {
    const site = await startTlsSite();
    const { tunnels, settings } = await startProxy(site.port);
    setSettings(settings);
    await expect(fetchBytes(site.url)).rejects.toMatchObject({ code: "tls" });
    expect([tunnels.length, site.requests.length]).toEqual([1, 0]);
  });

  test("a proxy that refuses is named as the cause, and is not gone round", async () => {
    const site = await startTlsSite();
    setSettings((await startProxy()).settings);
    await expect(fetchBytes(site.url)).rejects.toThrow("proxy would not connect");
  });
});
