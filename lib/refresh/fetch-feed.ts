import { createHash } from "node:crypto";
import type { Blog } from "@/db/schema";
import { Refusal } from "@/lib/base/refusal";
import { explainStatus, FEED_TYPES } from "@/lib/net/document";
import { fetchBytes } from "@/lib/net/fetch";
import type { PreparedFeed } from "@/lib/posts/prepare";
import { readFeedInThread } from "./threads";

export interface GoodFetch {
  outcome: "read" | "unchanged";
  /** Null when unchanged. */
  feed: PreparedFeed | null;
  servedFrom: string;
  movedTo: string | null;
  cacheControl: string | undefined;
  validators: Pick<Blog, "etag" | "lastModified" | "bytesHash">;
}

export interface BadFetch {
  outcome: "failed" | "gone";
  message: string;
  retryAfter?: string;
}

async function request(blog: Blog, signal: AbortSignal | undefined): Promise<GoodFetch | BadFetch> {
  const { status, url, headers, bytes, movedTo } = await fetchBytes(blog.feedUrl, {
    signal,
    headers: {
      accept: FEED_TYPES,
      ...(blog.etag && { "if-none-match": blog.etag }),
      ...(blog.lastModified && { "if-modified-since": blog.lastModified }),
    },
  });
  const answered = { servedFrom: url, movedTo, cacheControl: headers["cache-control"] };
  if (status === 304) {
    const { etag, lastModified, bytesHash } = blog;
    return { ...answered, outcome: "unchanged", feed: null, validators: { etag, lastModified, bytesHash } };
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
  const validators = { etag: headers.etag ?? null, lastModified: headers["last-modified"] ?? null, bytesHash };
  if (bytesHash === blog.bytesHash) return { ...answered, outcome: "unchanged", feed: null, validators };

  const result = await readFeedInThread({ bytes, url, contentType });
  if (!result.ok) return { outcome: "failed", message: result.message };
  // The whole document may come under the same validators as the part that arrived.
  const cutOff = !result.feed.complete && result.feed.skipped.length === 0;
  const kept = cutOff ? { etag: null, lastModified: null, bytesHash } : validators;
  return { ...answered, outcome: "read", feed: result.feed, validators: kept };
}

export async function fetchFeed(blog: Blog, signal: AbortSignal | undefined): Promise<GoodFetch | BadFetch> {
  try {
    return await request(blog, signal);
  } catch (error) {
    if (signal?.aborted || !(error instanceof Refusal)) throw error;
    return { outcome: "failed", message: error.message };
  }
}
