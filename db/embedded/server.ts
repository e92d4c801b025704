import { setTimeout as sleep } from "node:timers/promises";
import postgres, { type Sql } from "postgres";
import { prepareDataFolder } from "@/lib/base/data-folder";
import { freeMegabytes, LOW_MEGABYTES } from "@/lib/base/disk";
import { log } from "@/lib/base/log";
import { Refusal } from "@/lib/base/refusal";
import { clientOptions, directRoute } from "../route";
import { type Cluster, openCluster } from "./cluster";
import { findPostmaster, lastComplaint, startPostmaster, stopPostmaster } from "./postmaster";
import { keepReserve } from "./reserve";

// Advisory locks end with their process, however it dies. Every user of the server shares the first,
// so the last to leave knows to stop it. A planet holds the second alone.
const IN_USE_LOCK = 0x6f72_0002;
const PLANET_LOCK = 0x6f72_0003;
const MAX_FAILURES = 40;

export interface EmbeddedServer {
  url: string;
  /** Stops the server unless another process still uses it. */
  release(): Promise<void>;
}

interface ServerSession {
  url: string;
  sql: Sql;
  lost: Promise<void>;
}

async function connectToServer(cluster: Cluster, port: number): Promise<ServerSession> {
  const url = `postgres://orrery:${cluster.password}@127.0.0.1:${port}/postgres`;
  let onclose = (): void => {};
  const lost = new Promise<void>((resolve) => {
    onclose = resolve;
  });
  const sql = postgres({ ...clientOptions(directRoute(url)), max: 1, max_lifetime: null, onclose });
  try {
    await sql`select pg_advisory_lock_shared(${IN_USE_LOCK})`;
    return { url, sql, lost };
  } catch (error) {
    await sql.end({ timeout: 0 });
    throw error;
  }
}

/** Joins the server that runs, such as one left by a killed planet, or else starts one. */
async function joinOrStart(cluster: Cluster): Promise<ServerSession> {
  for (let failures = 0; failures < MAX_FAILURES; ) {
    if (!findPostmaster(cluster)) await startPostmaster(cluster);
    const running = findPostmaster(cluster);
    const session = running?.ready && (await connectToServer(cluster, running.port).catch(() => null));
    if (session) return session;
    // Recovery after a crash takes as long as it takes.
    if (!running || running.ready) failures++;
    await sleep(250);
  }
  if (freeMegabytes(cluster.folder) < LOW_MEGABYTES) {
    throw new Refusal(
      `The embedded PostgreSQL did not start: the disk that holds ${cluster.folder} is full. Make room.`,
    );
  }
  throw new Refusal(`The embedded PostgreSQL did not start (${lastComplaint(cluster)}). See ${cluster.logFile}.`);
}

async function claimPlanet({ sql }: ServerSession): Promise<boolean> {
  const [row] = await sql`select pg_try_advisory_lock(${PLANET_LOCK}) as claimed`;
  return row?.claimed === true;
}

async function leave(cluster: Cluster, { sql }: ServerSession): Promise<void> {
  const last = await sql`select pg_advisory_unlock_all()`
    .then(() => sql`select pg_try_advisory_lock(${IN_USE_LOCK}) as last`)
    .then(
      ([row]) => row?.last === true,
      () => false,
    );
  if (last) await stopPostmaster(cluster);
  await sql.end({ timeout: 0 });
}

/** Uses the data folder's PostgreSQL and keeps it running. Only one process at a time may do so `asPlanet`. */
export async function openEmbeddedServer(dataFolder: string, { asPlanet = false } = {}): Promise<EmbeddedServer> {
  prepareDataFolder(dataFolder);
  const cluster = await openCluster(dataFolder);
  let session = await joinOrStart(cluster);
  const { url } = session;
  if (asPlanet && !(await claimPlanet(session))) {
    await leave(cluster, session);
    throw new Refusal(`A planet is already running on ${dataFolder}: stop it, or set ORRERY_DATA_DIR elsewhere.`);
  }

  const stopKeepingReserve = asPlanet ? keepReserve(cluster) : null;
  let released = false;
  let reviving = Promise.resolve();
  async function revive(): Promise<void> {
    log().warn("The embedded PostgreSQL went away; starting it again");
    await session.sql.end({ timeout: 0 });
    while (!released) {
      try {
        session = await joinOrStart(cluster);
        if (session.url !== url)
          log().error("The embedded PostgreSQL lost its port to another program; restart Orrery");
        if (asPlanet) await claimPlanet(session);
        return watch();
      } catch (err) {
        log().error({ err }, "The embedded PostgreSQL is still away");
        await sleep(1000);
      }
    }
  }
  function watch(): void {
    void session.lost.then(() => {
      if (!released) reviving = revive();
    });
  }
  watch();

  return {
    url,
    async release() {
      released = true;
      stopKeepingReserve?.();
      await reviving;
      await leave(cluster, session);
    },
  };
}
