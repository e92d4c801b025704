import { once } from "node:events";
import { createServer, get, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import next from "next";
import { packageRoot } from "@/lib/base/package-root";

/** Serves the Next app on a loopback port, for the front server alone. */
export async function serveNext(devServer?: Server): Promise<{ port: number; stop(): Promise<void> }> {
  // The front server decides when a connection has been idle for too long, and how large a request may be.
  const server = createServer({ keepAliveTimeout: 0, maxHeaderSize: 64 * 1024 }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;

  const app = next({
    dir: packageRoot(),
    dev: devServer !== undefined,
    webpack: true,
    httpServer: devServer,
    hostname: "127.0.0.1",
    port,
  });
  await app.prepare();
  server.on("request", app.getRequestHandler());
  // `prepare` does not wait for instrumentation.ts, so a request that came now would miss its hooks. An answer does wait.
  if (!devServer) (await once(get({ host: "127.0.0.1", port, path: "/api/health" }), "response"))[0].resume();
  return { port, stop: () => app.close() };
}
