import { createHash } from "node:crypto";
import type { Blog } from "@/db/schema";
import type { FeedDocument } from "@/lib/feeds/types";
import { explainStatus, FEED_TYPES } from "@/lib/net/document";
import { fetchBytes } from "@/lib/net/fetch";
import type { PreparedFeed } from "@/lib/posts/prepare";

type Validators = Pick<Blog, "etag" | "lastModified" | "bytesHash">;

export interface Download {
  /** Null when the feed is as it was at the last check. */
  document: FeedDocument | null;
  movedTo: string | null;
  cacheControl: string | undefined;
  validators: Validators;
}

export interface FailedCheck {
  outcome: "failed" | "gone";
  message: string;
  retryAfter?: string;
}

/** Asks for a blog's feed, conditionally when it can. A request that brings no answer throws a `NetError`. */
export async function downloadFeed(blog: Blog, signal: AbortSignal | undefined): Promise<Download | FailedCheck> {
  const { status, url, headers, bytes, movedTo } = await fetchBytes(blog.feedUrl, {
    signal,
    headers: {
      accept: FEED_TYPES,
      ...(blog.etag && { "if-none-match": blog.etag }),
      ...(blog.lastModified && { "if-modified-since": blog.lastModified }),
    },
  });
  const answered = { movedTo, cacheControl: headers["cache-control"] };
  if (status === 304) {
    const { etag, lastModified, bytesHash } = blog;
    return { ...answered, document: null, validators: { etag, lastModified, bytesHash } };
  }
  if (status < 200 || status > 299) {
    return {
      outcome: status === 410 ? "gone" : "failed",
      message: explainStatus(status),
      retryAfter: headers["retry-after"],
    };
  }
  const contentType = headers["content-type"];
  const bytesHash = createHash("sha256")
    .update(contentType ?? "")
    .update(bytes)
    .digest("base64url");
  return {
    ...answered,
    document: bytesHash === blog.bytesHash ? null : { bytes, url, contentType },
    validators: { etag: headers.etag ?? null, lastModified: headers["last-modified"] ?? null, bytesHash },
  };
}

/** A feed that was cut off keeps no validators, because the whole of it may come under the same ones. */
export function validatorsToKeep({ validators }: Download, feed: PreparedFeed): Validators {
  const cutOff = !feed.complete && feed.skipped.length === 0;
  return cutOff ? { ...validators, etag: null, lastModified: null } : validators;
}
