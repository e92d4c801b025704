import { closeSync, fchownSync, openSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "@/lib/base/ports";
import { type Cluster, launch } from "./cluster";
import { programFolder } from "./programs";
import { spendReserveIfFull } from "./reserve";

// Memory stays at PostgreSQL's defaults, which suit a machine with 1 GB.
const SETTINGS = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  // A first refresh writes hundreds of megabytes.
  wal_init_zero: "off",
  random_page_cost: "1.1",
  // Every query here is short: compiling it or sharing it out costs more than it saves.
  jit: "off",
  max_parallel_workers_per_gather: "0",
  // Statements and the details of errors may quote secrets.
  log_min_error_statement: "panic",
  log_error_verbosity: "terse",
  log_checkpoints: "off",
};

interface Postmaster {
  pid: number;
  port: number;
  ready: boolean;
}

function readIfPresent(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** After a crash the recorded id may belong to a dead process that nobody has reaped, or to another program. */
function isPostgres(pid: number): boolean {
  return process.platform === "linux"
    ? /^\d+ \(postgres\) [^ZX]/.test(readIfPresent(`/proc/${pid}/stat`))
    : exists(pid);
}

/** The cluster's server process, whoever started it. */
export function findPostmaster({ folder }: Cluster): Postmaster | null {
  const file = join(folder, "postmaster.pid");
  const lines = readIfPresent(file).split("\n");
  const pid = Number(lines[0]);
  if (!(pid > 0)) return null;
  if (isPostgres(pid)) return { pid, port: Number(lines[3]), ready: lines[7]?.trim() === "ready" };
  // PostgreSQL clears a stale file itself, unless something has that id.
  if (exists(pid)) rmSync(file, { force: true });
  return null;
}

/** Resolves when the new server accepts connections or has given up. */
export async function startPostmaster(cluster: Cluster): Promise<void> {
  const { folder, account } = cluster;
  const program = join(programFolder(account, cluster.major), "postgres");
  spendReserveIfFull(cluster);
  // The same port as last time lets running processes reconnect.
  const lastPort = /--port=(\d+)/.exec(readIfPresent(join(folder, "postmaster.opts")))?.[1];
  const settings = { ...SETTINGS, port: await freePort(Number(lastPort ?? 0)) };
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  const logFile = openSync(cluster.logFile, "a", 0o600);
  if (account.uid !== undefined) fchownSync(logFile, account.uid, account.gid ?? -1);
  const child = launch([program, ...flags], cluster, logFile);
  closeSync(logFile);
  child.on("error", () => {}).unref();
  while (child.exitCode === null && child.signalCode === null && !findPostmaster(cluster)?.ready) await sleep(20);
}

export async function stopPostmaster(cluster: Cluster): Promise<void> {
  const running = findPostmaster(cluster);
  if (!running) return;
  process.kill(running.pid, "SIGINT");
  while (isPostgres(running.pid)) await sleep(20);
}

/** The program that last ran the data folder's server. */
export function lastProgram(dataFolder: string): string {
  return readIfPresent(join(dataFolder, "postgres", "postmaster.opts")).replace(/ ".*/s, "");
}

export function lastComplaint({ logFile }: Cluster): string {
  return (
    readIfPresent(logFile)
      .match(/(?<=(FATAL|PANIC): +)\S.*/g)
      ?.at(-1) ?? "it gave no reason"
  );
}
