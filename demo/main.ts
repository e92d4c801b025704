import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withDatabase } from "@/db/open";
import { settingsSchema } from "@/lib/base/config";
import { freePort } from "@/lib/base/ports";
import { Refusal } from "@/lib/base/refusal";
import { stopRequest } from "@/lib/base/signals";
import { runPlanet } from "@/lib/server/run-planet";
import { fillWithSamples } from "./fill";

// No setting of a real planet may reach this one: not its database, and not its mail server.
const port = process.env.PORT ?? String(await freePort());
for (const name of settingsSchema.keyof().options) delete process.env[name];
const folder = mkdtempSync(join(tmpdir(), "orrery-demo-"));
process.chdir(folder);
Object.assign(process.env, {
  PORT: port,
  ORRERY_OFFLINE: "on",
  ORRERY_ALLOW_NETWORKS: "127.0.0.0/8",
  ORRERY_LOG_LEVEL: "warn",
});

try {
  const stop = stopRequest();
  console.error("Filling a throwaway planet with sample blogs…");
  const password = await withDatabase(fillWithSamples);
  console.log(`Sign in as admin@example.org or blogger@example.org, with the password ${password}`);
  console.log("Ctrl-C ends the demo and deletes its data.");
  if (!stop.aborted) await runPlanet({ worker: true, dev: false }, stop);
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
// Next leaves timers behind.
process.exit();
