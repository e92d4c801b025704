import pLimit from "p-limit";
import { insertRows, updateRow } from "@/db/bulk";
import { type Database, db } from "@/db/client";
import { END_IF_STALLED } from "@/db/locks";
import { type Blog, blogs, type FetchOutcome, fetches } from "@/db/schema";
import { log } from "@/lib/base/log";
import { DAY } from "@/lib/base/text/dates";
import { storable } from "@/lib/base/text/storable";
import { tellOwnerOfFailure, tellOwnerOfRecovery } from "@/lib/blogs/owner-mail";
import { updateListings } from "@/lib/posts/listings";
import { type BadFetch, fetchFeed, type GoodFetch } from "./fetch-feed";
import { type Lease, lockLeasedBlog } from "./leases";
import { followMove } from "./redirects";
import { nextCheck, nextCheckAfterFailure, retryMoment } from "./schedule";
import { type StoredFeed, storeFeed } from "./store-feed";
import { recordPlainlyUnchanged } from "./unchanged";

export interface Refreshed {
  name: string;
  feedUrl: string;
  outcome: FetchOutcome;
  message: string | null;
  newPosts: number;
}

const FAILING_BEFORE_MAIL = 3 * DAY;
// Listings are written one feed at a time, so more connections would only wait, each with plans of its own to make.
const inTurn = pLimit(3);
const NOTHING_STORED = { touched: [], fates: [], blogChanges: {} };
const OWN_FAULT: BadFetch = {
  outcome: "failed",
  message: "The planet had a fault of its own while reading this feed. Its operator can find it in the log.",
};
const SETTINGS = [
  END_IF_STALLED,
  // Waiting for the disk would hold up every other blog's listing. A refresh that a crash undoes is simply due again.
  "set local synchronous_commit = off",
  // Plans are kept, and one made for empty tables would read them whole once a first refresh has filled them.
  "set local enable_seqscan = off",
  "set local enable_hashjoin = off",
  "set local enable_mergejoin = off",
  // A scan that cannot be avoided now looks costly enough to compile.
  "set local jit = off",
].join("; ");

async function recordSuccess(tx: Database, blog: Blog, fetched: GoodFetch, now: Date): Promise<StoredFeed> {
  const stored = fetched.feed ? await storeFeed(tx, blog, fetched.feed, fetched.servedFrom, now) : NOTHING_STORED;
  const updated = { ...blog, ...stored.blogChanges };
  if (blog.failureMailed) await tellOwnerOfRecovery(tx, blog);
  const blogChanges = {
    ...stored.blogChanges,
    ...fetched.validators,
    ...(await followMove(tx, updated, fetched.movedTo, now)),
    ...{ failures: 0, failingSince: null, lastError: null, failureMailed: false, retryAfter: null },
    lastSuccessAt: now,
    nextCheckAt: nextCheck(updated, fetched.cacheControl, now),
  };
  return { ...stored, blogChanges };
}

async function recordFailure(tx: Database, blog: Blog, fetched: BadFetch, now: Date): Promise<StoredFeed> {
  const failures = blog.failures + 1;
  const failingSince = blog.failingSince ?? now;
  const lastError = storable(fetched.message);
  const gone = fetched.outcome === "gone";
  const mailDue = !blog.failureMailed && (gone || now.getTime() - failingSince.getTime() >= FAILING_BEFORE_MAIL);
  if (mailDue) await tellOwnerOfFailure(tx, blog, { since: failingSince, error: lastError, gone });
  const retryAfter = retryMoment(fetched.retryAfter, now);
  const backedOff = nextCheckAfterFailure(failures, now);
  const blogChanges: Partial<Blog> = {
    ...{ failures, failingSince, lastError, retryAfter },
    ...(gone && { state: "retired", stateBy: null, stateReason: lastError }),
    failureMailed: blog.failureMailed || mailDue,
    nextCheckAt: retryAfter && retryAfter > backedOff ? retryAfter : backedOff,
  };
  return { ...NOTHING_STORED, blogChanges };
}

/** One transaction, or a savepoint in one. Null when the blog was taken out of our hands while its feed was on the way. */
function record(database: Database, lease: Lease, fetched: GoodFetch | BadFetch): Promise<Refreshed | null> {
  return database.transaction(async (tx) => {
    const [blog] = await Promise.all([lockLeasedBlog(tx, lease), tx.execute(SETTINGS)]);
    if (!blog) return null;
    const now = new Date();
    const failed = "message" in fetched;
    const { blogChanges, touched, fates } = await (failed
      ? recordFailure(tx, blog, fetched, now)
      : recordSuccess(tx, blog, fetched, now));
    const message = failed ? storable(fetched.message) : fetched.feed?.repairs.join(" ") || null;
    const askedAgain = blog.checkRequestedAt && blog.checkRequestedAt > lease.takenAt;
    const released = {
      leaseId: null,
      leaseUntil: null,
      lastCheckAt: lease.takenAt,
      ...(!askedAgain && { checkRequestedAt: null }),
    };
    await Promise.all([
      updateRow(tx, blogs, blog.id, { ...blogChanges, ...released }),
      insertRows(tx, fetches, [{ blogId: blog.id, at: now, outcome: fetched.outcome, message, entries: fates }]),
    ]);
    await updateListings(tx, touched);
    const newPosts = fates.filter(({ fate }) => fate === "new").length;
    return { name: blog.name, feedUrl: blog.feedUrl, outcome: fetched.outcome, message, newPosts };
  });
}

/**
 * A second try. If that fails too, the failure is recorded on the same connection, so one that was lost records nothing:
 * the feed is not to blame for a database that went away, and stays due.
 */
function recordAfterFault(lease: Lease, fetched: GoodFetch | BadFetch): Promise<Refreshed | null> {
  return db().transaction((tx) => record(tx, lease, fetched).catch(() => record(tx, lease, OWN_FAULT)));
}

/** Fetches and stores one leased blog. Throws only when stopped, or when the database is away. */
export async function refreshBlog(lease: Lease, signal: AbortSignal | undefined): Promise<Refreshed | null> {
  let fetched: GoodFetch | BadFetch = OWN_FAULT;
  try {
    fetched = await fetchFeed(lease.blog, signal);
    if ("validators" in fetched && (await recordPlainlyUnchanged(lease, fetched))) {
      return { name: lease.blog.name, feedUrl: lease.blog.feedUrl, outcome: "unchanged", message: null, newPosts: 0 };
    }
    return await inTurn(record, db(), lease, fetched);
  } catch (err) {
    if (signal?.aborted) throw err;
    log().error({ err, blog: lease.blog.slug }, "refresh failed");
    return inTurn(recordAfterFault, lease, fetched);
  }
}
