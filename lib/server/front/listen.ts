import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import { config } from "@/lib/base/config";
import { Refusal } from "@/lib/base/refusal";
import { unavailablePage } from "@/lib/web/plain-pages";

// Longer than a reverse proxy keeps its own idle connections, or it would reuse one that is closing.
const KEEP_ALIVE_MS = 75_000;
const DRAIN_MS = 3000;

function explain({ code }: NodeJS.ErrnoException): Refusal {
  const { HOST, PORT } = config();
  if (code === "EADDRINUSE")
    return new Refusal(`Port ${PORT} is taken: stop what is using it, or set PORT to another.`);
  if (code === "EACCES") return new Refusal(`This user may not listen on port ${PORT}: set PORT to 1024 or above.`);
  return new Refusal(`Orrery cannot listen on ${HOST} (${code}): set HOST to one of this machine’s addresses.`);
}

/** Takes the planet's port, and answers 503 on it until `open` is given the site. */
export async function listen(): Promise<{ server: Server; open(site: RequestListener): void }> {
  const { HOST, PORT } = config();
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    const page = unavailablePage(request.headers);
    response.writeHead(page.status, page.headers).end(page.body);
  });
  await once(server.listen(PORT, HOST), "listening").catch((error) => {
    throw explain(error);
  });
  return { server, open: (site) => server.removeAllListeners("request").on("request", site) };
}

/** Lets the requests under way finish, within reason. */
export async function closeServer(server: Server): Promise<void> {
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  await once(server.close(), "close", { signal: AbortSignal.timeout(DRAIN_MS) }).catch(() => {});
  clearInterval(sweep);
  server.closeAllConnections();
}
