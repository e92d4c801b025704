// Even to answer reads, PostgreSQL writes a little, and it stops when it cannot. A file holds some room back for that.
import { randomBytes } from "node:crypto";
import { rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freeMegabytes, LOW_MEGABYTES } from "@/lib/base/disk";
import { log } from "@/lib/base/log";
import type { Cluster } from "./cluster";

const RESERVE_BYTES = 8 * 2 ** 20;
const WATCH_MS = 500;

function reserveOf({ folder }: Cluster): { file: string; size: number } {
  const file = join(folder, "orrery-reserve");
  return { file, size: statSync(file, { throwIfNoEntry: false })?.size ?? 0 };
}

/** On a disk with no room at all, frees half of the reserve. Whatever filled the disk may take that half as well. */
export function spendReserveIfFull(cluster: Cluster): boolean {
  const { file, size } = reserveOf(cluster);
  if (size === 0 || freeMegabytes(cluster.folder) > 0) return false;
  truncateSync(file, Math.floor(size / 2));
  return true;
}

function refill(cluster: Cluster): void {
  const { file, size } = reserveOf(cluster);
  if (size === RESERVE_BYTES) return;
  rmSync(file, { force: true });
  // Zeros would take no room on a file system that compresses.
  writeFileSync(file, randomBytes(RESERVE_BYTES), { mode: 0o600 });
}

/** Keeps the reserve while there is room, and draws on it once when there is none. Returns the function that stops. */
export function keepReserve(cluster: Cluster): () => void {
  let spent = false;
  function look(): void {
    try {
      if (freeMegabytes(cluster.folder) >= 2 * LOW_MEGABYTES) {
        refill(cluster);
        spent = false;
      } else if (!spent) spent = spendReserveIfFull(cluster);
    } catch (err) {
      log().debug({ err }, "The reserve of disk space could not be changed");
    }
  }
  look();
  const timer = setInterval(look, WATCH_MS).unref();
  return () => clearInterval(timer);
}
