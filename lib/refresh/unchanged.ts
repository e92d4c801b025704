import { connection } from "@/db/client";
import type { Download } from "./download-feed";
import type { Lease } from "./leases";
import type { Refreshed } from "./record-check";
import { nextCheck } from "./schedule";

/**
 * Nearly every fetch finds a healthy feed unchanged, so that is stored in one prepared statement.
 * Null when there is more to it, which the general path then handles.
 */
export async function recordPlainlyUnchanged(
  { id, blog, takenAt }: Lease,
  download: Download,
): Promise<Refreshed | null> {
  if (download.movedTo) return null;
  const { etag, lastModified, fullFetchAt } = download.validators;
  const recorded = await connection().client`
    with checked as (
      update blogs set etag = ${etag}, last_modified = ${lastModified}, lease_id = null, lease_until = null,
        last_check_at = ${takenAt.toISOString()}, last_success_at = now(), full_fetch_at = ${fullFetchAt?.toISOString() ?? null},
        next_check_at = ${nextCheck(blog, download.cacheControl, takenAt).toISOString()}
      where id = ${blog.id} and lease_id = ${id} and state = 'active' and feed_url = ${blog.feedUrl} and failures = 0
        and num_nonnulls(redirect_url, check_requested_at) = 0 and interval_minutes is not distinct from ${blog.intervalMinutes}
      returning id, last_success_at
    )
    insert into fetches (blog_id, at, outcome) select id, last_success_at, 'unchanged' from checked`;
  if (recorded.count === 0) return null;
  return { name: blog.name, feedUrl: blog.feedUrl, outcome: "unchanged", message: null, newPosts: 0 };
}
