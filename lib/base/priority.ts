import { readdirSync } from "node:fs";
import { constants, getPriority, setPriority } from "node:os";

const { PRIORITY_BELOW_NORMAL } = constants.priority;
// Elsewhere a priority belongs to the whole process.
const EACH_THREAD_HAS_ONE = process.platform === "linux";

function lower(id: number): void {
  try {
    if (getPriority(id) < PRIORITY_BELOW_NORMAL) setPriority(id, PRIORITY_BELOW_NORMAL);
  } catch {
    // The thread has ended, or a sandbox forbids it. The work is the same at any priority.
  }
}

/** Makes background work give way to the site. Call it after starting anything that should not inherit this. */
export function lowerProcessPriority(): void {
  lower(0);
  if (EACH_THREAD_HAS_ONE) for (const id of readdirSync("/proc/self/task")) lower(Number(id));
}

export function lowerThreadPriority(): void {
  if (EACH_THREAD_HAS_ONE) lower(0);
}
