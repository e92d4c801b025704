import pLimit from "p-limit";
import { type Database, db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { END_IF_STALLED } from "@/db/locks";
import type { Blog } from "@/db/schema";
import { log } from "@/lib/base/log";
import { type Lease, lockLeasedBlog } from "./leases";

// Listings are written for one feed at a time, so more connections than this would only wait.
const limitConnections = pLimit(3);

export const STORING_SETTINGS = [
  END_IF_STALLED,
  // Waiting for the disk would hold up every other blog's listing. A refresh that a crash undoes is simply due again.
  "set local synchronous_commit = off",
  // A first refresh fills the tables faster than their statistics follow, and the planner would then read them whole.
  "set local enable_seqscan = off",
  "set local enable_hashjoin = off",
  "set local enable_mergejoin = off",
  // Those settings make any remaining scan look so costly that PostgreSQL would stop to compile it.
  "set local jit = off",
].join("; ");

/** A blog that is locked for storing one check of it. */
export interface Check {
  tx: Database;
  lease: Lease;
  blog: Blog;
  now: Date;
}

type Work<Result> = (check: Check) => Promise<Result>;

function attempt<Result>(database: Database, lease: Lease, work: Work<Result>): Promise<Result | null> {
  return database.transaction(async (tx) => {
    const [blog, now] = await Promise.all([lockLeasedBlog(tx, lease), currentTime(tx), tx.execute(STORING_SETTINGS)]);
    return blog && work({ tx, lease, blog, now });
  });
}

/**
 * Stores a check in one transaction. Gives null if the lease was lost, or the blog changed, while its feed was on the way.
 * Work that fails is tried once more, and then `giveUp` runs on that same connection. So a database that went away
 * records no failure against the feed, which stays due.
 */
export function inRefreshTransaction<Result>(
  lease: Lease,
  work: Work<Result>,
  giveUp: Work<Result>,
): Promise<Result | null> {
  return limitConnections(() =>
    attempt(db(), lease, work).catch((err: unknown) => {
      log().error({ err, blog: lease.blog.slug }, "refresh failed");
      return db().transaction((tx) => attempt(tx, lease, work).catch(() => attempt(tx, lease, giveUp)));
    }),
  );
}
