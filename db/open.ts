import { constants } from "node:os";
import { config } from "@/lib/base/config";
import { Refusal } from "@/lib/base/refusal";
import { onStopSignal } from "@/lib/base/signals";
import { disconnect } from "./client";
import { connectAndMigrate } from "./connect";
import { hasCluster } from "./embedded/cluster";
import { type EmbeddedServer, openEmbeddedServer } from "./embedded/server";

interface Opening {
  /** Only one process at a time may run a planet on a data folder. */
  asPlanet?: boolean;
  /** Refuses where there is no planet, as in a mistyped folder or on a disk that is not mounted. */
  existing?: boolean;
}

/** Starts or joins the embedded server, unless DATABASE_URL names another. */
export async function openServer({ asPlanet, existing }: Opening): Promise<EmbeddedServer> {
  const { DATABASE_URL, ORRERY_DATA_DIR } = config();
  if (DATABASE_URL) return { url: DATABASE_URL, release: async () => {} };
  // libpq's variables, such as PGSSLMODE, are meant for some other server.
  for (const name of Object.keys(process.env)) if (/^PG[A-Z_]+$/.test(name)) delete process.env[name];
  const isNew = !hasCluster(ORRERY_DATA_DIR);
  if (isNew && existing) {
    throw new Refusal(
      `There is no planet in ${ORRERY_DATA_DIR}. Check that its disk is mounted, or set ORRERY_DATA_DIR or DATABASE_URL to yours.`,
    );
  }
  const server = await openEmbeddedServer(ORRERY_DATA_DIR, { asPlanet });
  // A start names its folder in any case.
  if (isNew && !asPlanet) console.error(`Made a new planet in ${ORRERY_DATA_DIR}.`);
  return server;
}

/** Connects `db()` to DATABASE_URL or else the embedded server, migrated. Returns the function that undoes it. */
export async function openDatabase(opening: Opening = {}): Promise<() => Promise<void>> {
  const server = await openServer(opening);
  try {
    await connectAndMigrate(server.url, opening);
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
export async function withDatabase<Result>(work: () => Promise<Result>, { existing }: Opening = {}): Promise<Result> {
  const opening = openDatabase({ existing });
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
