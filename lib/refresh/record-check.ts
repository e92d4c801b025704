import { eq } from "drizzle-orm";
import { type Blog, blogs, type EntryFate, type FetchOutcome, fetches } from "@/db/schema";
import type { Wording } from "@/lib/base/messages/wording";
import { DAY } from "@/lib/base/text/dates";

import { tellOwnerOfFailure, tellOwnerOfRecovery } from "@/lib/blogs/owner-mail";
import type { Download, FailedCheck } from "./download-feed";
import { followMove } from "./redirects";
import type { Check } from "./refresh-transaction";
import { nextCheck, nextCheckAfterFailure, retryMoment } from "./schedule";

const FAILING_BEFORE_MAIL = 3 * DAY;

export interface Refreshed {
  name: string;
  feedUrl: string;
  outcome: FetchOutcome;
  message: Wording | null;
  newPosts: number;
}

interface Findings {
  outcome: FetchOutcome;
  message?: Wording;
  entries?: EntryFate[];
  blogChanges?: Partial<Blog>;
}

/** Writes the blog's row and its fetch history, and ends the lease. */
async function recordCheck({ tx, lease, blog, now }: Check, findings: Findings): Promise<Refreshed> {
  const { outcome, entries = [], blogChanges } = findings;
  const message = findings.message || null;
  const isSameRequest = Number(blog.checkRequestedAt) === Number(lease.blog.checkRequestedAt);
  const askedAgain = blog.checkRequestedAt && blog.checkRequestedAt > lease.takenAt && !isSameRequest;
  const released = {
    leaseId: null,
    leaseUntil: null,
    lastCheckAt: lease.takenAt,
    ...(!askedAgain && { checkRequestedAt: null }),
  };
  await Promise.all([
    tx
      .update(blogs)
      .set({ ...blogChanges, ...released })
      .where(eq(blogs.id, blog.id)),
    tx.insert(fetches).values({ blogId: blog.id, at: now, outcome, message, entries }),
  ]);
  const newPosts = entries.filter(({ fate }) => fate === "new").length;
  return { name: blog.name, feedUrl: blog.feedUrl, outcome, message, newPosts };
}

/** Clears the blog's failures, follows a move, and schedules the next check by the blog's pace. */
export async function recordSuccess(check: Check, download: Download, findings: Findings): Promise<Refreshed> {
  const { tx, blog, now } = check;
  const updated = { ...blog, ...findings.blogChanges };
  if (blog.failureMailed) await tellOwnerOfRecovery(tx, blog);
  const blogChanges = {
    ...download.validators,
    ...findings.blogChanges,
    ...(await followMove(tx, updated, download.movedTo, now)),
    ...{ failures: 0, failingSince: null, lastError: null, failureMailed: false, retryAfter: null },
    lastSuccessAt: now,
    nextCheckAt: nextCheck(updated, download.cacheControl, now),
  };
  return recordCheck(check, { ...findings, blogChanges });
}

/** Backs off, retires a feed that is gone, and tells the owner once the failure has lasted. A postponed check does none of that. */
export async function recordFailure(check: Check, failure: FailedCheck): Promise<Refreshed> {
  const { tx, blog, now } = check;
  if (failure.outcome === "postponed") {
    const blogChanges = { nextCheckAt: nextCheckAfterFailure(1, now) };
    return recordCheck(check, { outcome: "failed", message: failure.message, blogChanges });
  }
  const failures = blog.failures + 1;
  const failingSince = blog.failingSince && blog.failingSince < now ? blog.failingSince : now;
  const lastError = failure.message;
  const gone = failure.outcome === "gone";
  const mailDue = !blog.failureMailed && (gone || now.getTime() - failingSince.getTime() >= FAILING_BEFORE_MAIL);
  if (mailDue) await tellOwnerOfFailure(tx, blog, { since: failingSince, error: lastError, gone });

  const retryAfter = retryMoment(failure.retryAfter, now);
  const backedOff = nextCheckAfterFailure(failures, now);
  const blogChanges: Partial<Blog> = {
    ...{ failures, failingSince, lastError, retryAfter },
    ...(gone && { state: "retired", stateBy: null, stateReason: lastError }),
    failureMailed: blog.failureMailed || mailDue,
    nextCheckAt: retryAfter && retryAfter > backedOff ? retryAfter : backedOff,
  };
  return recordCheck(check, { outcome: failure.outcome, message: lastError, blogChanges });
}
