import { availableParallelism } from "node:os";
import { join } from "node:path";
import pLimit from "p-limit";
import { Piscina } from "piscina";
import type { readPageHead } from "@/lib/feeds/page-head";
import type { FeedDocument } from "@/lib/feeds/types";
import { packageRoot } from "@/lib/package-root";
import { Refusal } from "@/lib/refusal";
import type * as tasks from "./feed-thread";
import type { PreparedBody, PreparedResult, StoredOriginal } from "./prepare";

// At least two, so that one slow document never holds up the rest.
const THREADS = Math.min(4, Math.max(2, availableParallelism() - 1));
const SECONDS_LIMIT = 30;
const MEGABYTES_LIMIT = 512;

// Work waits here and not in the pool, so that waiting does not count against its time limit.
const inTurn = pLimit(THREADS);
let pool: Piscina | undefined;

/** Strangers' documents are parsed on other threads, where the worst one can be stopped and stalls nothing. */
function runInThread<Result>(name: keyof typeof tasks, input: unknown): Promise<Result> {
  return inTurn(async () => {
    pool ??= new Piscina({
      filename: join(packageRoot(), "dist", "feed-thread.js"),
      minThreads: 0,
      maxThreads: THREADS,
      idleTimeout: 10_000,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: MEGABYTES_LIMIT },
    });
    const signal = AbortSignal.timeout(SECONDS_LIMIT * 1000);
    try {
      return await pool.run(input, { name, signal });
    } catch (error) {
      const outOfMemory = error instanceof Error && "code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY";
      if (!signal.aborted && !outOfMemory) throw error;
      const limit = outOfMemory ? `${MEGABYTES_LIMIT} MB of memory` : `${SECONDS_LIMIT} seconds`;
      throw new Refusal(`Reading it took more than the limit of ${limit}. Try a feed with fewer or shorter posts.`);
    }
  });
}

export function readFeedInThread(document: FeedDocument): Promise<PreparedResult> {
  return runInThread("prepareFeed", document);
}

export function readPageHeadInThread(document: FeedDocument): Promise<ReturnType<typeof readPageHead>> {
  return runInThread("readPageHead", document);
}

export function cleanBodyInThread(stored: StoredOriginal): Promise<PreparedBody> {
  return runInThread("prepareStoredBody", stored);
}
