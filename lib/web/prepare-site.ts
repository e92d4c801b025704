import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage, ServerResponse } from "node:http";
import { connectAndMigrate, reach } from "@/db/connect";
import { config } from "@/lib/base/config";
import { undefinedIfDiskFull } from "@/lib/base/disk";
import { unknownNameWarnings } from "@/lib/base/env-file";
import { Refusal } from "@/lib/base/refusal";
import { makeMissingSecrets } from "@/lib/planet/secrets";
import { sendConsoleToLog } from "./console";
import { watchDatabase } from "./database-watch";
import { greet } from "./greeting";
import { recordPeer } from "./request/client-address";
import { observeRequest } from "./request-log";

function onRequest(listener: (request: IncomingMessage, response: ServerResponse) => void): void {
  subscribe("http.server.request.start", (message) => {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    listener(request, response);
  });
}

async function prepare(): Promise<void> {
  const { DATABASE_URL, ORRERY_URL } = config();
  if (!DATABASE_URL) throw new Refusal("next start needs DATABASE_URL. For the embedded database, use orrery start.");
  process.env.AUTH_URL = ORRERY_URL;
  onRequest(observeRequest);

  if (process.env.ORRERY_BEHIND_FRONT) {
    await reach(DATABASE_URL);
  } else {
    // Plain `next start`: what `orrery start` would have done.
    for (const warning of unknownNameWarnings(Object.keys(process.env), [])) console.warn(warning);
    onRequest(recordPeer);
    await connectAndMigrate(DATABASE_URL);
    await greet();
  }
  await makeMissingSecrets().catch(undefinedIfDiskFull);
  await watchDatabase();
  if (process.env.NODE_ENV === "production") sendConsoleToLog();
}

/** Runs once, before Next answers its first request. */
export async function prepareSite(): Promise<void> {
  try {
    await prepare();
  } catch (error) {
    // Next would keep running, and answer 500 to everything.
    console.error(error instanceof Refusal ? error.message : error);
    process.exit(1);
  }
}
