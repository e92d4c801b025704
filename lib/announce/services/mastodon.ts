import type { Message } from "@/db/schema";
import { MINUTE } from "@/lib/base/text/dates";
import { shorten } from "@/lib/feeds/text";
import { bearer, defused, type Service, withJson } from "./service";

/** A status holds 500 characters, of which any link counts as 23. Two more go to the line breaks. */
const LONGEST_TEXT = 500 - 23 - 2;

const VISIBILITIES: Record<Message["type"], string> = {
  "post.published": "public",
  "posts.summarised": "public",
  "channel.tested": "unlisted",
  "inbox.waiting": "private",
};

export const mastodon: Service = {
  // Mastodon keeps a key for up to an hour.
  remembersKeyMs: 55 * MINUTE,
  post: (to, { type, text, link, data }, { key }) =>
    withJson(
      { method: "POST", url: `${to.address}/api/v1/statuses`, headers: { ...bearer(to), "idempotency-key": key } },
      {
        status: `${shorten(defused(text), LONGEST_TEXT)}\n\n${link}`,
        visibility: VISIBILITIES[type],
        language: data.language ?? undefined,
      },
    ),
  remoteId: (status) => status.id,
  takeDown: (to, id) => ({
    method: "DELETE",
    url: `${to.address}/api/v1/statuses/${encodeURIComponent(id)}`,
    headers: bearer(to),
  }),
};
