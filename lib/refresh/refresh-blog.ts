import { db } from "@/db/client";
import type { Blog } from "@/db/schema";
import { log } from "@/lib/base/log";
import { phrase, sentences } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { refuseForbiddenRedirect } from "@/lib/blogs/barred-sites";
import { tellOwnerOfHeldPosts } from "@/lib/blogs/owner-mail";
import { loadSharedRules } from "@/lib/blogs/shared-rules";
import { NetError } from "@/lib/net/errors";
import { updateListings } from "@/lib/posts/listings";
import { reconcile } from "@/lib/posts/reconcile";
import { loadCandidates, loadOldestPlace, storePosts } from "@/lib/posts/store-posts";
import { downloadFeed, type FailedCheck } from "./download-feed";
import { findHubs } from "./find-hubs";
import { learnFromFeed } from "./learn-from-feed";
import type { Lease } from "./leases";
import { recleanToCompare } from "./reclean";
import { type Refreshed, recordFailure, recordSuccess } from "./record-check";
import { type Check, inRefreshTransaction } from "./refresh-transaction";
import { readFeedInThread } from "./threads";
import { recordPlainlyUnchanged } from "./unchanged";
import { judgeValidators } from "./validators";
import { mendPlaces } from "./wrong-clock";

const OWN_FAULT: FailedCheck = {
  outcome: "failed",
  message: phrase("feeds.ownFaultReading"),
};

/**
 * One blog's whole refresh, stage by stage. Gives null if the blog was taken out of this process's hands meanwhile.
 * Throws only when the signal fires, or when the database is away.
 */
export async function refreshBlog(lease: Lease, signal: AbortSignal | undefined): Promise<Refreshed | null> {
  const store = (work: (check: Check) => Promise<Refreshed>): Promise<Refreshed | null> =>
    inRefreshTransaction(lease, work, (check) => recordFailure(check, OWN_FAULT));
  const asFailure = (error: unknown): FailedCheck => explainError(error, lease.blog, signal);

  // 1. Download the feed through the guarded client.
  const download = await downloadFeed(lease, signal).catch(asFailure);
  if ("message" in download) return store((check) => recordFailure(check, download));

  // 2. Stop here if it has not changed, as it nearly always has not.
  const { document } = download;
  if (!document) {
    const quickly = await recordPlainlyUnchanged(lease, download);
    return quickly ?? store((check) => recordSuccess(check, download, { outcome: "unchanged" }));
  }

  // 3. Unless a moderator has shut out where it came from, decode, repair, parse and clean it on another thread.
  const read = await refuseForbiddenRedirect(db(), lease.blog, document.url)
    .then(() => readFeedInThread(document))
    .catch(asFailure);
  if ("message" in read) return store((check) => recordFailure(check, { outcome: "failed", message: read.message }));
  const { feed } = read;
  await recleanToCompare(lease.blog, feed.entries, signal);

  return store(async (check) => {
    const { tx, blog, now } = check;
    const fetched = { feed, servedFrom: document.url, now };

    // 4. Work out which entries are new, edited, held or missing.
    await mendPlaces(tx, blog, now, download.serverDate);
    const [oldestPlace, rules, stored] = await Promise.all([
      loadOldestPlace(tx, blog, feed.entries),
      loadSharedRules(tx, [blog.id]),
      loadCandidates(tx, blog, feed.entries),
    ]);
    const plan = reconcile(blog, stored, { ...fetched, oldestPlace, rules });

    // 5. Store the posts, and tell the owner of any that are held.
    const { addedIds, touched } = await storePosts(tx, blog, plan, now);
    const held = plan.added.filter((post) => post.heldFor && post.heldFor !== "picking" && !post.filteredBy).length;
    if (held > 0 && !blog.flagReason) await tellOwnerOfHeldPosts(tx, blog, held, plan.flagReason);

    // 6. Update the blog, its history and its schedule.
    const learned = await learnFromFeed(tx, blog, { ...fetched, plan, addedIds });
    const hubs = findHubs(download.hubLinks, feed.hubLinks, document.url);
    const refreshed = await recordSuccess(check, download, {
      outcome: "read",
      message: sentences(...feed.repairs),
      entries: plan.fates,
      blogChanges: { ...learned, ...hubs, ...judgeValidators(blog, download.validators, { feed, plan, now }) },
    });

    // 7. Put the posts in the rivers. This comes last because it takes a lock that all blogs share.
    await updateListings(tx, touched);
    return refreshed;
  });
}

/** A refusal is the feed's fault and says why. Any other error is the planet's, and goes to the log. */
function explainError(error: unknown, blog: Blog, signal: AbortSignal | undefined): FailedCheck {
  if (signal?.aborted) throw error;
  if (error instanceof NetError && error.code === "own-fault") return { outcome: "postponed", message: error.wording };
  if (error instanceof Refusal) return { outcome: "failed", message: error.wording };
  log().error({ err: error, blog: blog.slug }, "refresh failed");
  return OWN_FAULT;
}
