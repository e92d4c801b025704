import { statfsSync } from "node:fs";

/** With less than this, a disk counts as full. One segment of PostgreSQL's log takes 16 MB. */
export const LOW_MEGABYTES = 32;

/** The room that a user other than root has on the folder's disk. Infinite where the file system does not say. */
export function freeMegabytes(folder: string): number {
  try {
    const { bavail, bsize, blocks } = statfsSync(folder);
    return blocks === 0 ? Infinity : Math.floor((bavail * bsize) / 2 ** 20);
  } catch {
    return Infinity;
  }
}

/** Whether a file or a query failed for want of room. 53100 is PostgreSQL's code for that. */
export function isDiskFull(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return ("code" in error && ["ENOSPC", "EDQUOT", "53100"].includes(String(error.code))) || isDiskFull(error.cause);
}

/** For `catch`, on a write that a page can do without, so that reading goes on while the disk is full. */
export function undefinedIfDiskFull(error: unknown): undefined {
  if (!isDiskFull(error)) throw error;
}
