import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import { Piscina } from "piscina";
import { phrase } from "@/lib/base/messages/wording";
import { packageRoot } from "@/lib/base/package-root";
import { Refusal } from "@/lib/base/refusal";
import type { FoundArticle } from "@/lib/feeds/article";
import type { readPageHead } from "@/lib/feeds/page-head";
import type { FeedDocument } from "@/lib/feeds/types";
import type { PreparedBody, PreparedResult, StoredOriginal } from "@/lib/posts/prepare";
import type * as tasks from "./feed-thread";

// A core is left for storing and serving, and each thread costs memory and a warm-up of its own.
const USUAL_THREADS = Math.min(4, Math.max(1, availableParallelism() - 1));
// A document that takes longer than this gives up its turn, and a spare thread goes on with the rest.
const SLOW_MS = 2000;
const THREADS = USUAL_THREADS + 2;
const SECONDS_LIMIT = 30;
const MEGABYTES_LIMIT = 512;

// Work waits here and not in the pool, so that waiting does not count against its time limit.
const limitUsualThreads = pLimit(USUAL_THREADS);
const onFreeThread = pLimit(THREADS);
let pool: Piscina | undefined;

function runWithinLimits<Result>(name: keyof typeof tasks, input: unknown): Promise<Result> {
  return onFreeThread(async () => {
    pool ??= new Piscina({
      filename: join(packageRoot(), "dist", "feed-thread.js"),
      minThreads: 0,
      maxThreads: THREADS,
      idleTimeout: 10_000,
      recordTiming: false,
      resourceLimits: { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: MEGABYTES_LIMIT },
    });
    const signal = AbortSignal.timeout(SECONDS_LIMIT * 1000);
    try {
      return await pool.run(input, { name, signal });
    } catch (error) {
      const outOfMemory = error instanceof Error && "code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY";
      if (!signal.aborted && !outOfMemory) throw error;
      throw new Refusal(
        outOfMemory
          ? phrase("feeds.readingTookMemory", { limit: MEGABYTES_LIMIT })
          : phrase("feeds.readingTookTime", { limit: SECONDS_LIMIT }),
      );
    }
  });
}

/** Strangers' documents are parsed on other threads, where the worst one can be stopped and stalls nothing. */
function runInThread<Result>(name: keyof typeof tasks, input: unknown): Promise<Result> {
  return new Promise((resolve, reject) => {
    void limitUsualThreads(() =>
      Promise.race([runWithinLimits<Result>(name, input).then(resolve, reject), sleep(SLOW_MS, null, { ref: false })]),
    );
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

export function findArticleInThread(document: FeedDocument): Promise<FoundArticle | null> {
  return runInThread("findArticle", document);
}
