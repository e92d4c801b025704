import { log } from "@/lib/base/log";
import { refreshBlogs } from "@/lib/refresh/refresh-blogs";
import { CHORES } from "./chores";

// Together well within the minute after which proxies give up on a request.
const REFRESH_BUDGET_MS = 35_000;
const CHORES_BUDGET_MS = 15_000;

/** One round of a worker's work, for a site that has none. What does not fit waits for the next round. */
export async function runCronRound(): Promise<
  Record<"checked" | "unchanged" | "failed" | "newPosts" | "remaining", number>
> {
  const { failures, ...counts } = await refreshBlogs({ which: "due", signal: AbortSignal.timeout(REFRESH_BUDGET_MS) });
  const signal = AbortSignal.timeout(CHORES_BUDGET_MS);
  for (const { name, run } of CHORES.filter((chore) => !chore.scheduled)) {
    await run(signal).catch((err: unknown) => signal.aborted || log().error({ err, chore: name }, "chore failed"));
  }
  return { ...counts, failed: failures.length };
}
