// What `orrery doctor` checks. Unlike the other commands, it neither makes nor migrates a planet.

import { existsSync } from "node:fs";
import { workerName } from "@/db/address";
import { connection, db, disconnect, only } from "@/db/client";
import { reach, releasedMigrations, requirePlanet } from "@/db/connect";
import { describeServer } from "@/db/describe";
import { diskProblem } from "@/db/disk";
import type { EmbeddedServer } from "@/db/embedded/server";
import { pendingMigrations } from "@/db/migrate";
import { openServer } from "@/db/open";
import { failedMail } from "@/db/schema";
import { config } from "@/lib/base/config";
import { prepareDataFolder } from "@/lib/base/data-folder";
import { freeMegabytes, LOW_MEGABYTES } from "@/lib/base/disk";
import { describeError } from "@/lib/base/log";
import { inEnglish } from "@/lib/base/messages/translator";
import { counted } from "@/lib/base/text/count";
import { checkMailServer } from "@/lib/mail/transport";
import { countOverdueBlogs } from "./status";

/** A first refresh of a large planet writes about this much. */
const TIGHT_MEGABYTES = 500;

interface Finding {
  verdict: "ok" | "note" | "mend";
  text: string;
}
type Findings = AsyncGenerator<Finding>;

const ok = (text: string): Finding => ({ verdict: "ok", text });
const note = (text: string): Finding => ({ verdict: "note", text });
const mend = (text: string): Finding => ({ verdict: "mend", text });

async function* checkSettings(warnings: string[]): Findings {
  yield* warnings.map(mend);
  const { HOST, ORRERY_URL, ORRERY_TRUSTED_PROXIES, ORRERY_OFFLINE } = config();
  const isLocal = (host: string): boolean => /^(localhost|127\.[\d.]+|\[?::1\]?)$/.test(host);
  const { hostname, protocol } = new URL(ORRERY_URL);
  yield ok(`The planet’s address is ${ORRERY_URL}.`);
  if (isLocal(hostname) && !isLocal(HOST)) {
    yield note("Other machines can reach the site, but its links work only on this one. Set ORRERY_URL.");
  }
  if (protocol === "https:" && ORRERY_TRUSTED_PROXIES.length === 0) {
    yield mend("Everyone behind the proxy that serves https shares one rate limit. Name it in ORRERY_TRUSTED_PROXIES.");
  }
  if (ORRERY_OFFLINE) yield note("ORRERY_OFFLINE is on, so no blog on another machine is fetched.");
}

async function* checkDatabase(): Findings {
  const { client } = connection();
  await requirePlanet();
  const pending = await pendingMigrations(client, releasedMigrations());
  yield ok(await describeServer());
  if (pending.length > 0) {
    yield note(`The next start applies ${counted(pending.length, "migration")}, which older releases cannot undo.`);
  }
  if (only(await client`select lower('É') <> 'é' as blind`).blind) {
    yield mend(
      "The database’s locale knows only ASCII letters, so finding people and blogs by name minds their case. Back up, and restore into a database made with LOCALE 'C.UTF-8'.",
    );
  }
}

async function* checkDisk(hasDatabase: boolean): Findings {
  const folder = config().ORRERY_DATA_DIR;
  const problem = hasDatabase && (await diskProblem());
  if (problem) return yield mend(inEnglish(problem));
  if (!existsSync(folder)) return yield note(`The data folder ${folder} does not exist. A start would make it.`);
  prepareDataFolder(folder);
  const free = freeMegabytes(folder);
  if (free === Infinity) return yield ok(`${folder} can be written. Its disk does not tell its free space.`);
  const room = `${folder} has ${free.toLocaleString("en")} MB free.`;
  if (free < LOW_MEGABYTES) yield mend(`${room} Make room.`);
  else yield free < TIGHT_MEGABYTES ? note(`${room} Make room soon, or lower ORRERY_PICTURE_CACHE_MB.`) : ok(room);
}

async function* checkMail(hasDatabase: boolean): Findings {
  const found = await checkMailServer();
  yield config().SMTP_URL ? ok(found) : note(found);
  if (!hasDatabase) return;
  const { stuck } = only(
    await connection().client`select count(*)::int as stuck from outbox where last_error is not null`,
  );
  if (stuck > 0) yield mend(`${counted(stuck, "message")} could not be sent so far. /admin says why.`);
  // An older release's database has no table of failed mail yet.
  if ((await pendingMigrations(connection().client, releasedMigrations())).length > 0) return;
  const failed = await db().$count(failedMail);
  if (failed > 0)
    yield note(`${counted(failed, "message")} failed for good. /admin says why, and can send mail again.`);
}

async function* checkWorker(): Findings {
  const { client, route } = connection();
  const { CRON_SECRET, ORRERY_SCHEDULE } = config();
  const connections = await client`
    select from pg_stat_activity where datname = current_database() and application_name = ${workerName(route.address)}`;
  if (connections.length > 0) yield ok("A worker is running.");
  else if (CRON_SECRET)
    yield note("No worker is running, so an outside cron must call /api/cron/refresh every minute.");
  else if (await diskProblem()) return yield note("Workers rest while the disk is full.");
  else return yield mend("No worker is running, so nothing is fetched or sent. Run orrery start or orrery worker.");

  if (!ORRERY_SCHEDULE) yield note("ORRERY_SCHEDULE is off, so an outside cron must start each refresh.");
  const overdue = await countOverdueBlogs();
  if (overdue > 0) {
    yield mend(
      `${counted(overdue, "blog")} fell due over 15 minutes ago. Read the worker’s log, or check the outside cron.`,
    );
  }
}

/** Reports each finding as it is made. A part that fails hides none of those that can be checked without it. */
export async function examinePlanet(
  envWarnings: string[],
  report: (part: string, finding: Finding) => void,
): Promise<void> {
  async function examine(part: string, findings: Findings): Promise<boolean> {
    try {
      for await (const finding of findings) report(part, finding);
      return true;
    } catch (error) {
      for (const line of describeError(error).message.split("\n")) report(part, mend(line));
      return false;
    }
  }
  let server: EmbeddedServer | undefined;
  async function* openAndCheckDatabase(): Findings {
    server = await openServer({ existing: true });
    await reach(server.url);
    yield* checkDatabase();
  }

  if (!(await examine("Settings", checkSettings(envWarnings)))) return;
  try {
    const hasDatabase = await examine("Database", openAndCheckDatabase());
    await examine("Disk", checkDisk(hasDatabase));
    await examine("Mail", checkMail(hasDatabase));
    if (hasDatabase) await examine("Worker", checkWorker());
    else report("Worker", note("It cannot be checked without the database."));
  } finally {
    await disconnect();
    await server?.release();
  }
}
