import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type SQL, sql } from "drizzle-orm";
import { db, only } from "@/db/client";
import { nowPlus } from "@/db/clock";
import { blogs } from "@/db/schema";
import { log } from "@/lib/base/log";
import { MINUTE } from "@/lib/base/text/dates";
import { queueJob } from "@/lib/queue/jobs";
import { LEASE_SECONDS, type Lease, leaseBlogs, releaseLeases, renewLeases } from "./leases";
import type { Refreshed } from "./record-check";
import { refreshBlog } from "./refresh-blog";
import { LONGEST_PAUSE } from "./schedule";

const CONCURRENCY = 128;
// Leasing a few blogs at a time costs less than leasing each as a place comes free.
const GATHER_MS = 15;
const GATHER_PLACES = 32;
const POLL_MS = 250;
const FOLLOW_UPS = [
  "keep-subscriptions",
  "ping-own-hub",
  "announce",
  "index-posts",
  "store-links",
  "probe-missing-posts",
  "fetch-faces",
  "fetch-full-texts",
] as const;

interface Options {
  /** "all" ignores the schedule and the back-off; "requested" is only those that a person or a hub asked for. */
  which: "due" | "all" | "requested";
  /** Only this blog. */
  blogId?: number;
  signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
}

export interface RefreshSummary {
  checked: number;
  unchanged: number;
  newPosts: number;
  failures: Refreshed[];
  /** Blogs that were left for later because the signal came first. */
  remaining: number;
}

/** True of a blog until a fetch that began after `start` has been stored, by this process or any other. */
function wantedSince(start: string, which: Options["which"]): SQL {
  // A moment further off than any wait was set while the clock ran ahead, and counts as past.
  const beyondAnyPause = nowPlus(LONGEST_PAUSE * 1.2);
  const beyondOwnInterval = sql`now() + coalesce(${blogs.intervalMinutes}, 0) * interval '1.2 minutes'`;
  const conditions = {
    due: sql`(${blogs.nextCheckAt} <= ${start} or ${blogs.nextCheckAt} > greatest(${beyondAnyPause}, ${beyondOwnInterval}))`,
    all: sql`(${blogs.lastCheckAt} is null or ${blogs.lastCheckAt} < ${start} or ${blogs.lastCheckAt} > ${nowPlus(MINUTE)})`,
    // Later requests join the run, so that a slow feed cannot keep a pushed one waiting.
    requested: sql`${blogs.checkRequestedAt} is not null`,
  };
  // If the clock is set back during a run, the run ends. It would otherwise find the same blogs wanted again and again.
  return sql`${blogs.state} = 'active' and ${conditions[which]} and ${nowPlus(MINUTE)} > ${start}
    and (${blogs.retryAfter} is null or ${blogs.retryAfter} <= ${start} or ${blogs.retryAfter} > ${beyondAnyPause})`;
}

function count(summary: RefreshSummary, result: Refreshed): void {
  summary.checked++;
  summary.newPosts += result.newPosts;
  if (result.outcome === "unchanged") summary.unchanged++;
  if (result.outcome === "failed" || result.outcome === "gone") summary.failures.push(result);
}

/** The one path of the timer, the command and the cron route. Returns when the wanted blogs' posts can be read. */
export async function refreshBlogs({ which, blogId, signal, onProgress }: Options): Promise<RefreshSummary> {
  const { start } = only([
    ...(await db().execute<{ start: string }>(sql`select now()::timestamptz(3)::text as start`)),
  ]);
  const wanted = blogId ? sql`${blogs.id} = ${blogId} and ${wantedSince(start, which)}` : wantedSince(start, which);
  const total = await db().$count(blogs, wanted);
  const summary: RefreshSummary = { checked: 0, unchanged: 0, newPosts: 0, failures: [], remaining: 0 };
  if (total === 0) return summary;

  const runId = randomUUID();
  const running = new Map<Promise<void>, number>();
  const faults: unknown[] = [];
  let wake = (): void => {};

  function begin(lease: Lease): void {
    const task = refreshBlog(lease, signal)
      .then((result) => {
        if (result) count(summary, result);
        onProgress?.(Math.min(summary.checked, total), total);
      })
      .catch((error: unknown) => void faults.push(error))
      .finally(() => {
        running.delete(task);
        wake();
      });
    running.set(task, lease.blog.id);
  }

  const renew = (): Promise<void> =>
    renewLeases(runId, [...running.values()]).catch((err: unknown) => log().warn({ err }, "leases not renewed"));
  const heartbeat = setInterval(renew, (LEASE_SECONDS * 1000) / 4);
  try {
    while (!signal?.aborted && faults.length === 0) {
      const oneFinished = new Promise<void>((resolve) => {
        wake = resolve;
      });
      const free = CONCURRENCY - running.size;
      if (free >= GATHER_PLACES) (await leaseBlogs(runId, wanted, free)).forEach(begin);
      if (running.size === 0 && (await db().$count(blogs, wanted)) === 0) break;
      await Promise.race([oneFinished, sleep(POLL_MS)]);
      await sleep(GATHER_MS);
    }
  } finally {
    await Promise.all(running.keys());
    clearInterval(heartbeat);
    await releaseLeases(runId);
  }
  if (faults.length > 0 && !signal?.aborted) throw faults[0];
  // Only now, so that none of this competes with making posts readable.
  if (summary.checked > summary.unchanged) for (const job of FOLLOW_UPS) await queueJob(db(), job);
  return { ...summary, remaining: await db().$count(blogs, wanted) };
}
