import { createHash } from "node:crypto";
import { dateValue, phrase, type Wording } from "@/lib/base/messages/wording";
import { type HubLinks, hubLinksInHeader } from "@/lib/feeds/hubs";
import type { FeedDocument } from "@/lib/feeds/types";
import { explainStatus, FEED_TYPES } from "@/lib/net/document";
import { type Fetched, fetchBytes, speaksForAddress } from "@/lib/net/fetch";
import type { Lease } from "./leases";
import { believedLastModified, conditionalHeaders, type Validators } from "./validators";
import { hasPlacesToMend, wentBackwards } from "./wrong-clock";

export interface Download {
  /** Null when the feed is as it was at the last check. */
  document: FeedDocument | null;
  movedTo: string | null;
  cacheControl: string | undefined;
  /** The server's `Date` header, a second opinion on the time. */
  serverDate: string | undefined;
  hubLinks: HubLinks;
  validators: Validators;
}

export interface FailedCheck {
  /** A check is "postponed" when the planet could not make it, which is not held against the blog. */
  outcome: "failed" | "gone" | "postponed";
  message: Wording;
  retryAfter?: string;
}

function failureOf(answer: Fetched): FailedCheck {
  const { status, url, headers } = answer;
  if (status === 410 && !speaksForAddress(answer)) {
    return {
      outcome: "failed",
      message: phrase("feeds.detourIsGone", { url }),
    };
  }
  const outcome = status === 410 ? "gone" : "failed";
  return { outcome, message: explainStatus(status), retryAfter: headers["retry-after"] };
}

/** Asks for a blog's feed, conditionally when it can. A request that brings no answer throws a `NetError`. */
export async function downloadFeed(lease: Lease, signal: AbortSignal | undefined): Promise<Download | FailedCheck> {
  const { blog, takenAt } = lease;
  const mustRead = hasPlacesToMend(blog, takenAt);
  const conditions = mustRead ? {} : conditionalHeaders(lease);
  const answer = await fetchBytes(blog.feedUrl, { signal, headers: { accept: FEED_TYPES, ...conditions } });
  const { status, url, headers, bytes, movedTo } = answer;
  const hubLinks = hubLinksInHeader(headers.link, url);
  const answered = { movedTo, hubLinks, cacheControl: headers["cache-control"], serverDate: headers.date };
  if (wentBackwards(blog, takenAt, headers.date)) {
    const message = phrase("feeds.clockWentBack", { time: dateValue(takenAt, "moment", "UTC") });
    return { outcome: "postponed", message };
  }
  if (status === 304 && Object.keys(conditions).length > 0) {
    const { etag, lastModified, bytesHash, fullFetchAt } = blog;
    return { ...answered, document: null, validators: { etag, lastModified, bytesHash, fullFetchAt } };
  }
  if (status < 200 || status > 299) return failureOf(answer);

  const contentType = headers["content-type"];
  const bytesHash = createHash("sha256")
    .update(contentType ?? "")
    .update(hubLinks.hubUrls.join())
    .update(bytes)
    .digest("base64url");
  // A feed that an earlier release read has yet to be searched for hubs.
  const unchanged = bytesHash === blog.bytesHash && !mustRead && blog.hubTopic !== null;
  // A page that refreshes to the feed would answer the feed's validators itself, with a 304.
  const { etag = null, "last-modified": stated = null } = answer.redirects.includes("page") ? {} : headers;
  // A feed that is about to be read is compared with its own posts then.
  const newestPost = unchanged && stated !== blog.lastModified ? blog.lastPostAt : null;
  const lastModified = believedLastModified(stated, newestPost, takenAt);
  return {
    ...answered,
    document: unchanged ? null : { bytes, url, contentType },
    validators: { etag, lastModified, bytesHash, fullFetchAt: takenAt },
  };
}
