import { once } from "node:events";
import { existsSync } from "node:fs";
import type { Server } from "node:http";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { connection } from "@/db/client";
import { settingsSchema } from "@/lib/base/config";
import { log } from "@/lib/base/log";
import { packageRoot } from "@/lib/base/package-root";
import { Refusal } from "@/lib/base/refusal";

interface Renderer {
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
    // Next would fill any unset name from the .env in Orrery's own folder. Only the working folder's counts.
    ...Object.fromEntries(settingsSchema.keyof().options.map((name) => [name, process.env[name] ?? ""])),
    NODE_ENV: devServer ? "development" : "production",
    DATABASE_URL: connection().url,
    ORRERY_BEHIND_FRONT: "on",
    NEXT_TELEMETRY_DISABLED: "1",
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
    // V8 lets garbage pile up in proportion to a heap's limit, which by default follows the machine's memory.
    resourceLimits: { maxYoungGenerationSizeMb: 48, maxOldGenerationSizeMb: 768 },
  });
  // Next's chatter is not one of the command's results.
  thread.stdout.on("data", (text) => log().debug(String(text).trim()));
  const failure = once(thread, "exit").then(([code]) => {
    throw new Error(`The thread that renders pages ended with code ${code}.`);
  });
  const [port] = await Promise.race([once(thread, "message"), failure]);
  return { port, failure, stop: () => thread.terminate() };
}
