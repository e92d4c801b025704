import { constants } from "node:os";
import { config } from "@/lib/base/config";
import { onStopSignal } from "@/lib/base/signals";
import { disconnect } from "./client";
import { connectAndMigrate } from "./connect";
import { openEmbeddedServer } from "./embedded/server";

/** Connects `db()` to DATABASE_URL or else the embedded server, migrated. Returns the function that undoes it. */
export async function openDatabase({ asPlanet = false } = {}): Promise<() => Promise<void>> {
  const { DATABASE_URL, ORRERY_DATA_DIR } = config();
  if (DATABASE_URL) {
    await connectAndMigrate(DATABASE_URL);
    return disconnect;
  }
  const server = await openEmbeddedServer(ORRERY_DATA_DIR, { asPlanet });
  try {
    await connectAndMigrate(server.url);
  } catch (error) {
    await server.release();
    throw error;
  }
  return async () => {
    await disconnect();
    await server.release();
  };
}

/** Gives a command the database for as long as it works. Even an interrupted one leaves no server behind. */
export async function withDatabase<Result>(work: () => Promise<Result>): Promise<Result> {
  const opening = openDatabase();
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= opening.then((undo) => undo()).catch(() => {});
    return closing;
  };
  const restoreSignals = onStopSignal((signal) => {
    void close().then(() => process.exit(128 + constants.signals[signal]));
  });
  try {
    await opening;
    return await work();
  } finally {
    await close();
    restoreSignals();
  }
}
