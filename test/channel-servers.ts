// Stand-ins for the services that announcements go to, as each one's documentation describes it.

import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import type { ServiceName } from "@/db/schema";

export const TOKEN = "hush-0123456789abcdef";
const SIGNING_SECRET = `whsec_${Buffer.from(TOKEN + TOKEN).toString("base64")}`;
const ROOM = "!room:matrix.test";

type Answer = [status: number, body?: unknown, headers?: Record<string, string>];

interface Asked {
  /** The method and the decoded path. */
  route: string;
  query: URLSearchParams;
  headers: IncomingMessage["headers"];
  raw: string;
}

/** The messages that a service shows, and whom each has notified. */
class Board {
  readonly messages = new Map<string, { text: string; notified: string[] }>();
  private readonly idsByKey = new Map<unknown, string>();
  private count = 0;

  add(text: string, notified: string[] | null, key?: unknown) {
    if (key && this.idsByKey.has(key)) return this.idsByKey.get(key);
    const id = String(++this.count);
    this.idsByKey.set(key, id);
    this.messages.set(id, { text, notified: notified ?? [] });
    return id;
  }
}

const SERVICES: Record<ServiceName, (asked: Asked, board: Board) => Answer> = {
  mastodon({ route, headers, raw }, board) {
    if (headers.authorization !== `Bearer ${TOKEN}`) return [401, { error: "The access token is invalid" }];
    const [, id] = route.match(/^DELETE \/api\/v1\/statuses\/(\d+)$/) ?? [];
    if (id && board.messages.delete(id)) return [200, { id }];
    if (route !== "POST /api/v1/statuses") return [404, { error: "Record not found" }];
    const { status } = JSON.parse(raw);
    if ([...new Intl.Segmenter().segment(status.replace(/https?:\/\/\S+/g, "x".repeat(23)))].length > 500)
      return [422, { error: "Validation failed: Text character limit of 500 exceeded" }];
    return [200, { id: board.add(status, status.match(/(?<![=/\w])[@#]\w+/g), headers["idempotency-key"]) }];
  },

  matrix({ route, headers, raw }, board) {
    if (headers.authorization !== `Bearer ${TOKEN}`)
      return [401, { errcode: "M_UNKNOWN_TOKEN", error: "Unknown token" }];
    const [, room, verb, what] = route.match(/^PUT \/_matrix\/client\/v3\/rooms\/(.+)\/(send|redact)\/(.+)\/.+$/) ?? [];
    if (room !== ROOM) return [403, { errcode: "M_FORBIDDEN", error: "Not in the room" }];
    const content = JSON.parse(raw);
    if (verb === "redact") return board.messages.delete(what.slice(1)) ? [200, { event_id: "$0" }] : [404];
    if (what !== "m.room.message" || !content.msgtype) return [400, { errcode: "M_BAD_JSON" }];
    const notified = content["m.mentions"] ? content["m.mentions"].user_ids : content.body.match(/room|name/g);
    return [200, { event_id: `$${board.add(content.body, notified, route)}` }];
  },

  slack({ route, raw }, board) {
    if (route !== `POST /hooks/${TOKEN}`) return [404, "no_service"];
    const { text, blocks = [] } = JSON.parse(raw);
    if (!text) return [400, "no_text"];
    if (blocks.some((block) => block.text.text.length > 3000)) return [400, "invalid_blocks"];
    board.add(text, raw.match(/<[!@#].*?>/g));
    return [200, "ok"];
  },

  discord({ route, query, raw }, board) {
    const [, method, id] = route.match(`^(POST|DELETE) /hooks/${TOKEN}(?:/messages/(\\d+))?$`) ?? [];
    if (!method) return [404, { message: "Unknown Webhook", code: 10015 }];
    if (method === "DELETE")
      return board.messages.delete(id) ? [204] : [404, { message: "Unknown Message", code: 10008 }];
    const { content, allowed_mentions: allowed } = JSON.parse(raw);
    if (content.length > 2000) return [400, { message: "Invalid Form Body", code: 50035 }];
    const made = board.add(content, allowed?.parse.length === 0 ? [] : content.match(/@everyone|@here|<@.*?>/g));
    return query.get("wait") === "true" ? [200, { id: made }] : [204];
  },

  webhook({ headers, raw }, board) {
    try {
      new Webhook(SIGNING_SECRET).verify(raw, headers as Record<string, string>);
    } catch {
      return [401];
    }
    const { type, data } = JSON.parse(raw);
    if (type === "post.removed") board.messages.delete(board.add("", [], data.webhookId));
    else board.add(`${data.text}\n${data.link}`, [], headers["webhook-id"]);
    return [204];
  },
};

export async function startChannelServer(service: ServiceName) {
  const board = new Board();
  const requests: Asked[] = [];
  /** What happens to the next requests: this answer in place of the service's, or the service acts and never answers. */
  const mishaps: (Answer | "cut off" | "silence")[] = [];
  const server = createServer(async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url, "http://service.test");
    const route = `${request.method} ${decodeURIComponent(pathname)}`;
    const asked = { route, query, headers: request.headers, raw: await text(request) };
    requests.push(asked);
    const mishap = mishaps.shift();
    const [status, body, headers] = Array.isArray(mishap) ? mishap : SERVICES[service](asked, board);
    if (mishap === "cut off") response.destroy();
    else if (mishap !== "silence")
      response.writeHead(status, headers).end(typeof body === "string" ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const secret = service === "webhook" ? SIGNING_SECRET : TOKEN;
  return {
    ...{ origin, requests, mishaps },
    /** What an admin types to reach it. */
    form: { service, name: service, server: origin, secretAddress: `${origin}/hooks/${TOKEN}`, secret, room: ROOM },
    shown: () => [...board.messages.values()].map((message) => message.text),
    notified: () => [...board.messages.values()].flatMap((message) => message.notified),
    close: () => server.close().closeAllConnections(),
  };
}
