import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

export const run = promisify(execFile);

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

export async function seconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export async function medianOf(runs: number, measure: () => Promise<number>): Promise<number> {
  const values: number[] = [];
  while (values.length < runs) values.push(await measure());
  return median(values);
}

function withMedianRatio(pairs: [number, number][]): [number, number] {
  return pairs.toSorted(([a, b], [c, d]) => a / b - c / d)[Math.floor(pairs.length / 2)] ?? [Number.NaN, Number.NaN];
}

/** Measures two things in turn, so that both meet the machine in the same state. Gives the run with the median ratio. */
export async function medianPair(
  runs: number,
  own: () => Promise<number>,
  peer: () => Promise<number>,
): Promise<[number, number]> {
  const pairs: [number, number][] = [];
  while (pairs.length < runs) pairs.push([await own(), await peer()]);
  return withMedianRatio(pairs);
}

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    return ""; // The process has ended.
  }
}

export function childrenOf(pid: number): number[] {
  return readProc(`${pid}/task/${pid}/children`).split(" ").filter(Boolean).map(Number);
}

function withDescendants(pids: number[]): number[] {
  return pids.flatMap((pid) => [pid, ...withDescendants(childrenOf(pid))]);
}

/** PSS counts the pages that processes share once. */
function sumOfPss(pids: number[]): number {
  const kilobytes = pids.map((pid) => Number(/^Pss:\s+(\d+)/m.exec(readProc(`${pid}/smaps_rollup`))?.[1] ?? 0));
  return kilobytes.reduce((sum, each) => sum + each, 0) / 1024;
}

/** The memory of these processes and all that they started. */
export function allMegabytes(pids: number[]): number {
  return sumOfPss([...new Set(withDescendants(pids))]);
}

/** The same without PostgreSQL. */
export function nodeMegabytes(pids: number[]): number {
  return sumOfPss(withDescendants(pids).filter((pid) => !readProc(`${pid}/comm`).startsWith("postgres")));
}

export async function peakMegabytes(
  pids: number[],
  until: Promise<unknown>,
  megabytesOf: (pids: number[]) => number = nodeMegabytes,
): Promise<number> {
  let peak = 0;
  const ended = until.then(() => true);
  do peak = Math.max(peak, megabytesOf(pids));
  while (!(await Promise.race([ended, sleep(250, false)])));
  return peak;
}

export interface Load {
  perSecond: number;
  p99Ms: number;
}

const MILLISECONDS: Record<string, number> = { us: 0.001, ms: 1, s: 1000 };

/** wrk with 16 connections, for `duration` seconds or until `until` settles. */
export async function load(
  url: string,
  duration: number,
  options: { cookie?: string; until?: Promise<unknown> } = {},
): Promise<Load> {
  const headers = ["Accept-Encoding: br", ...(options.cookie ? [`Cookie: ${options.cookie}`] : [])].flatMap(
    (header) => ["-H", header],
  );
  const wrk = run("wrk", ["-t1", "-c16", `-d${duration}s`, "--timeout", "30s", "--latency", ...headers, url]);
  void options.until?.then(() => wrk.child.kill("SIGINT"));
  const { stdout } = await wrk;
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`Some requests for ${url} failed:\n${stdout}`);
  const [, p99, unit = ""] = /99%\s+([\d.]+)(\w+)/.exec(stdout) ?? [];
  return {
    perSecond: Number(/Requests\/sec:\s+([\d.]+)/.exec(stdout)?.[1]),
    p99Ms: Number(p99) * (MILLISECONDS[unit] ?? Number.NaN),
  };
}
