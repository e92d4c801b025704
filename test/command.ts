import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** An empty folder that lasts until the end of the current test. */
export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "orrery-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs an `orrery` command in a folder, with only these settings, to its end. */
export async function runOrrery(cwd: string, args: string[], settings = {}, input = "") {
  const env = { PATH: process.env.PATH, ORRERY_OFFLINE: "on", ...settings };
  const child = spawn(process.execPath, [resolve("bin/orrery.js"), ...args], { cwd, env, timeout: 45_000 });
  child.stdin.on("error", () => {}).end(input);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { code, stdout, stderr };
}
