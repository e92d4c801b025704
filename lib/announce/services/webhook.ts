import { createHmac, randomBytes } from "node:crypto";
import type { Outgoing } from "@/lib/net/send";
import { type Destination, type Service, withJson } from "./service";

export function newSigningSecret(): string {
  return `whsec_${randomBytes(32).toString("base64")}`;
}

/** Signed as Standard Webhooks says. The header's time is that of this try. */
function signed(to: Destination, id: string, now: Date, event: unknown): Outgoing {
  const seconds = String(Math.floor(now.getTime() / 1000));
  const signature = createHmac("sha256", Buffer.from(to.secret.replace("whsec_", ""), "base64"))
    .update(`${id}.${seconds}.${JSON.stringify(event)}`)
    .digest("base64");
  const headers = { "webhook-id": id, "webhook-timestamp": seconds, "webhook-signature": `v1,${signature}` };
  return withJson({ method: "POST", url: to.address, headers }, event);
}

export const webhook: Service = {
  // The receiver is to know a repeat by its `webhook-id`.
  remembersKeyMs: Infinity,
  post: (to, { type, text, link, data }, { key, createdAt, now }) =>
    signed(to, key, now, { type, timestamp: createdAt, data: { text, link, ...data } }),
  remoteId: (_answer, { key }) => key,
  takeDown: (to, id, { now }) =>
    signed(to, `${id}-removed`, now, { type: "post.removed", timestamp: now, data: { webhookId: id } }),
};
