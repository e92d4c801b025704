/** Like `Promise.all`, but a failure is thrown only when the others have ended, so that no work is left running. */
export async function allFinished(work: Promise<unknown>[]): Promise<void> {
  for (const outcome of await Promise.allSettled(work)) if (outcome.status === "rejected") throw outcome.reason;
}
