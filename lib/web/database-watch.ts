import { setTimeout as sleep } from "node:timers/promises";
import { connection } from "@/db/client";
import { diskProblem } from "@/db/disk";
import { log } from "@/lib/base/log";
import { inEnglish } from "@/lib/base/messages/translator";

const RETRY_MS = 250;

// Next bundles this module once for proxy.ts and once for the rest. Both must see the same answer.
const shared: typeof globalThis & { orreryDatabaseAway?: boolean } = globalThis;

export function isDatabaseAway(): boolean {
  return shared.orreryDatabaseAway === true;
}

function databaseAnswers(): Promise<boolean> {
  const answer = connection().client`select 1 from planet`.then(
    () => true,
    () => false,
  );
  return Promise.race([answer, sleep(5000, false, { ref: false })]);
}

/** `ok` says whether pages can be served. A full disk is a `problem` even while they can. */
export async function health(): Promise<{ ok: boolean; problem?: string }> {
  const [ok, disk] = await Promise.all([
    !isDatabaseAway() && databaseAnswers(),
    Promise.race([diskProblem(), sleep(1000, null, { ref: false })]),
  ]);
  return { ok, problem: disk ? inEnglish(disk) : ok ? undefined : "The database does not answer." };
}

async function awaitReturn(): Promise<void> {
  if (isDatabaseAway()) return;
  shared.orreryDatabaseAway = true;
  log().error("The database is away; answering 503 until it is back");
  while (!(await databaseAnswers())) await sleep(RETRY_MS);
  shared.orreryDatabaseAway = false;
  log().info("The database is back");
}

/** A listening connection is never idle in the pool's eyes, so its end tells at once that the server has gone. */
export async function watchDatabase(): Promise<void> {
  await connection().client.listen("orrery_watch", () => {}, undefined, awaitReturn);
}
