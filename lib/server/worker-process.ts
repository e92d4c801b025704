import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { log } from "@/lib/base/log";
import { packageRoot } from "@/lib/base/package-root";

const RESTART_MS = 1000;
const PATIENCE_MS = 15_000;

/** Keeps `orrery worker` running as a child. Returns the function that stops it. */
export function startWorkerProcess(databaseUrl: string): () => Promise<void> {
  let child: ChildProcess;
  let restart: NodeJS.Timeout | undefined;

  function start(): void {
    child = fork(join(packageRoot(), "bin", "orrery.js"), ["worker"], {
      env: { ...process.env, DATABASE_URL: databaseUrl, ORRERY_BEHIND_FRONT: "on" },
      // A heap with a limit is collected sooner. An operator's own flags come last, so they win.
      execArgv: ["--max-semi-space-size=4", "--max-old-space-size=1024", ...process.execArgv],
    });
    child.on("error", (err) => log().error({ err }, "The worker could not be started"));
    child.on("exit", () => {
      restart = setTimeout(() => {
        log().warn({ code: child.exitCode, signal: child.signalCode }, "The worker ended; starting another");
        start();
      }, RESTART_MS);
    });
  }
  start();

  return async () => {
    const insist = setTimeout(() => child.kill("SIGKILL"), PATIENCE_MS);
    if (child.kill("SIGTERM")) await once(child, "exit");
    clearTimeout(insist);
    clearTimeout(restart);
  };
}
