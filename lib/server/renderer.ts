import { once } from "node:events";
import { existsSync } from "node:fs";
import type { Server } from "node:http";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { connection } from "@/db/client";
import { log } from "@/lib/base/log";
import { packageRoot } from "@/lib/base/package-root";
import { Refusal } from "@/lib/base/refusal";

// Several times what a renderer takes.
const BYTES_FOR_A_SPARE = 2 ** 30;

export interface Renderer {
  port: number;
  /** Rejects if the renderer dies. */
  failure: Promise<never>;
  stop(): Promise<unknown>;
}

/**
 * Starts Next on a loopback port, in a thread of its own so that no render holds up a cached page.
 * Given `devServer`, it compiles on demand in this thread, and reloads browsers through that server.
 */
export async function startRenderer(devServer?: Server): Promise<Renderer> {
  const settings = {
    NODE_ENV: devServer ? "development" : "production",
    DATABASE_URL: connection().url,
    ORRERY_BEHIND_FRONT: "on",
    NEXT_TELEMETRY_DISABLED: "1",
    // The working folder's .env has been read. Next would add the one in Orrery's own folder.
    __NEXT_PROCESSED_ENV: "true",
  };
  if (devServer) {
    Object.assign(process.env, settings);
    const { serveNext } = await import("./next-server");
    return { ...(await serveNext(devServer)), failure: new Promise(() => {}) };
  }
  if (!existsSync(join(packageRoot(), ".next", "BUILD_ID"))) {
    throw new Refusal(`The site has not been built: run npm run build in ${packageRoot()}.`);
  }
  const thread = new Worker(join(packageRoot(), "dist", "renderer-thread.js"), {
    env: { ...process.env, ...settings },
    stdout: true,
    // With less, the pages under way outlive the young generation, and collecting them costs a sixth of a busy site's time.
    resourceLimits: { maxYoungGenerationSizeMb: 192 },
  });
  // Next's chatter is not one of the command's results.
  thread.stdout.on("data", (text) => log().debug(String(text).trim()));
  const failure = once(thread, "exit").then(([code]) => {
    throw new Error(`The thread that renders pages ended with code ${code}.`);
  });
  const [port] = await Promise.race([once(thread, "message"), failure]);
  return { port, failure, stop: () => thread.terminate() };
}

/** Null on a machine that has no core or memory for one. */
export async function startSpareRenderer(): Promise<Renderer | null> {
  return availableParallelism() > 1 && process.availableMemory() > BYTES_FOR_A_SPARE ? startRenderer() : null;
}
