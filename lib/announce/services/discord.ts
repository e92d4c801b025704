import { shorten } from "@/lib/feeds/text";
import { defused, type Service, withJson } from "./service";

const LONGEST_CONTENT = 2000;

/** A webhook has no idempotency key. Its address may name a thread in its query, which every request keeps. */
export const discord: Service = {
  remembersKeyMs: 0,
  post(to, { text, link }) {
    const url = new URL(to.address);
    // Only then does Discord confirm the message and give its id.
    url.searchParams.set("wait", "true");
    const plain = defused(text).replace(/[\\*_~`|<>[\]]/g, "\\$&");
    const content = `${shorten(plain, LONGEST_CONTENT - link.length - 1)}\n${link}`;
    return withJson({ method: "POST", url: url.href }, { content, allowed_mentions: { parse: [] } });
  },
  remoteId: (message) => message.id,
  takeDown(to, id) {
    const url = new URL(to.address);
    url.pathname = `${url.pathname.replace(/\/$/, "")}/messages/${encodeURIComponent(id)}`;
    return { method: "DELETE", url: url.href };
  },
};
