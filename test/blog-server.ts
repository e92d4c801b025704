import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

interface Answer {
  status?: number;
  headers?: Record<string, string | string[]>;
  body?: string | Buffer;
}

/** A body, a whole answer, or a function that answers as it likes. */
type Reply = string | Buffer | Answer | ((request: IncomingMessage, response: ServerResponse) => unknown);

export type BlogServer = Awaited<ReturnType<typeof startBlogServer>>;

/** A web server on loopback (any 127.x.y.z) that answers what a test sets, and 404 otherwise. */
export async function startBlogServer(host = "127.0.0.1") {
  const replies = new Map<string, Reply>();
  const requests: { path: string; headers: IncomingHttpHeaders }[] = [];
  const server = createServer((request, response) => {
    const path = request.url ?? "/";
    requests.push({ path, headers: request.headers });
    const reply = replies.get(path) ?? replies.get(path.split("?")[0]) ?? { status: 404 };
    if (typeof reply === "function") return reply(request, response);
    const {
      status = 200,
      headers,
      body,
    } = typeof reply === "string" || Buffer.isBuffer(reply) ? { body: reply } : reply;
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(0, host).unref(), "listening");
  const origin = `http://${host}:${(server.address() as AddressInfo).port}`;
  return {
    origin,
    /** Every request so far, oldest first. */
    requests,
    /** Sets the answer at a path and gives its whole address. */
    serve(path: string, reply: Reply) {
      replies.set(path, reply);
      return origin + path;
    },
    /** Forgets all answers and requests. */
    reset() {
      replies.clear();
      requests.length = 0;
    },
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
