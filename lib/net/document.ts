import { type Phrase, phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { type Fetched, fetchBytes } from "./fetch";

export const FEED_TYPES =
  "application/atom+xml, application/rss+xml, application/feed+json, application/xml;q=0.9, text/xml;q=0.9, */*;q=0.5";

export const PERSON_WAITS_MS = 15_000;

export function explainStatus(status: number): Phrase {
  if (status === 404) return phrase("feeds.statusNotFound");
  if (status === 410) return phrase("feeds.statusGone");
  if (status === 401 || status === 403) return phrase("feeds.statusRefused", { status });
  if (status === 429) return phrase("feeds.statusTooManyRequests");
  return phrase(status >= 500 ? "feeds.statusServerFault" : "feeds.statusNoFeed", { status });
}

export interface FetchedDocument extends Pick<Fetched, "bytes" | "url" | "movedTo"> {
  contentType: string | undefined;
}

/** A feed or a web page. Any other answer is refused in words. */
export async function fetchDocument(address: string): Promise<FetchedDocument> {
  const options = { timeoutMs: PERSON_WAITS_MS, headers: { accept: `${FEED_TYPES}, text/html;q=0.8` } };
  const { status, url, headers, bytes, movedTo } = await fetchBytes(address, options);
  if (status < 200 || status > 299) throw new Refusal(explainStatus(status));
  return { bytes, url, contentType: headers["content-type"], movedTo };
}
