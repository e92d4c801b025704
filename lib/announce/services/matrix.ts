import { MINUTE } from "@/lib/base/text/dates";
import type { Outgoing } from "@/lib/net/send";
import { bearer, type Destination, defused, type Service, withJson } from "./service";

function putInRoom(to: Destination, path: string, content: unknown): Outgoing {
  const url = `${to.address}/_matrix/client/v3/rooms/${encodeURIComponent(to.room)}/${path}`;
  return withJson({ method: "PUT", url, headers: bearer(to) }, content);
}

export const matrix: Service = {
  // The specification sets no time for which a transaction's id is kept, so this is a cautious one.
  remembersKeyMs: 25 * MINUTE,
  // Without an empty `m.mentions`, anyone whose name stands in the text would be notified.
  post: (to, { text, link }, { key }) =>
    putInRoom(to, `send/m.room.message/${key}`, {
      msgtype: "m.notice",
      body: `${defused(text)}\n${link}`,
      "m.mentions": {},
    }),
  remoteId: (answer) => answer.event_id,
  takeDown: (to, eventId, { key }) => putInRoom(to, `redact/${encodeURIComponent(eventId)}/${key}-removed`, {}),
};
