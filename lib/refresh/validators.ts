import type { Blog } from "@/db/schema";
import { DAY, MINUTE } from "@/lib/base/text/dates";
import type { PreparedFeed } from "@/lib/posts/prepare";
import type { Plan } from "@/lib/posts/reconcile";
import type { Lease } from "./leases";

export type Validators = Pick<Blog, "etag" | "lastModified" | "bytesHash" | "fullFetchAt">;

const FULL_FETCH_EVERY = DAY;
const CLOCK_SKEW = 10 * MINUTE;
// No feed is older than RSS.
const FIRST_FEEDS = Date.UTC(1999, 0, 1);

/** Some hosts answer 304 for ever, so the whole feed is asked for once a day, and whenever a person asks. */
export function conditionalHeaders({ blog, takenAt, hostWasCaught }: Lease): Record<string, string> {
  const sinceFullFetch = Math.abs(takenAt.getTime() - (blog.fullFetchAt?.getTime() ?? 0));
  if (hostWasCaught || blog.checkRequestedAt || sinceFullFetch >= FULL_FETCH_EVERY) return {};
  return {
    ...(blog.etag && { "if-none-match": blog.etag }),
    ...(blog.lastModified && { "if-modified-since": blog.lastModified }),
  };
}

/** A `Last-Modified` cannot be true if it lies in the future, or before the feed's newest post. */
export function believedLastModified(header: string | null, newestPost: Date | null, now: Date): string | null {
  const time = Date.parse(header ?? "");
  const earliest = Math.max(FIRST_FEEDS, (newestPost?.getTime() ?? 0) - CLOCK_SKEW);
  return time >= earliest && time <= now.getTime() + CLOCK_SKEW ? header : null;
}

function newestDate({ entries }: PreparedFeed, now: Date): Date {
  const times = entries.flatMap(({ statedAt }) => (statedAt && statedAt <= now ? statedAt.getTime() : []));
  return new Date(Math.max(0, ...times));
}

function bringsNews({ added, edited }: Plan): boolean {
  return added.length > 0 || edited.some(({ entry, post }) => entry.bodyHash !== post.bodyHash);
}

/** What to keep of the validators that came with a feed, now that it has been read. */
export function judgeValidators(
  blog: Blog,
  sent: Validators,
  { feed, plan, now }: { feed: PreparedFeed; plan: Plan; now: Date },
): Partial<Blog> {
  // The whole of a feed that was cut off may come under the same validators.
  if (!feed.complete && feed.skipped.length === 0) return { etag: null, lastModified: null, bytesHash: null };
  const stoodStill = (["etag", "lastModified"] as const).some((name) => sent[name] && sent[name] === blog[name]);
  return {
    lastModified: believedLastModified(sent.lastModified, newestDate(feed, now), now),
    ...(stoodStill && bringsNews(plan) && { staleValidatorsAt: now }),
  };
}
