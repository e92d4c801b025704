import { statSync } from "node:fs";
import type { TransactionSql } from "postgres";
import { connection, only } from "@/db/client";
import { currentTime } from "@/db/clock";
import { appliedMigrations } from "@/db/migrate";
import { nullIfRefused, Refusal } from "@/lib/base/refusal";
import { counted } from "@/lib/base/text/count";
import { copyTarget, listTables } from "./catalog";
import { type BackupRecord, isBackup, readRecords, writeRecords } from "./file";

async function* records(tx: TransactionSql): AsyncGenerator<BackupRecord> {
  yield {
    kind: "orrery-backup",
    madeAt: (await currentTime()).toISOString(),
    migrations: await appliedMigrations(tx),
  };
  for (const table of await listTables(tx)) {
    yield { kind: "table", ...table };
    const rows = await tx.unsafe(`copy ${copyTarget(table)} to stdout`).readable();
    for await (const text of rows.setEncoding("utf8")) yield { kind: "rows", text };
  }
  yield* await tx<BackupRecord[]>`
    select 'sequence' as kind, sequencename as name, last_value::text as last
    from pg_sequences where schemaname = 'public' and last_value is not null`;
}

/** The tables by which a planet is told from an empty one, with what each holds. */
const COUNTED = { blogs: "blog", posts: "post", users: "account" };
type Counts = Map<string, number>;

function describe(counts: Counts): string {
  return Object.entries(COUNTED)
    .map(([table, noun]) => counted(counts.get(table) ?? 0, noun))
    .join(", ");
}

async function countInPlanet(tx: TransactionSql): Promise<Counts> {
  const counts: Counts = new Map();
  for (const table of Object.keys(COUNTED)) {
    counts.set(table, only(await tx`select count(*)::int as rows from ${tx(table)}`).rows);
  }
  return counts;
}

/** Of a damaged file, this counts what can be read. */
async function countInFile(path: string): Promise<Counts> {
  const counts: Counts = new Map();
  let table = "";
  try {
    for await (const record of readRecords(path)) {
      if (record.kind === "table") table = record.name;
      if (record.kind === "rows") counts.set(table, (counts.get(table) ?? 0) + record.text.split("\n").length - 1);
    }
  } catch (error) {
    nullIfRefused(error);
  }
  return counts;
}

/** A planet that was started afresh by mistake must not put its backup over the real planet's. */
async function protectFuller(path: string, counts: Counts): Promise<void> {
  const lacking = Object.keys(COUNTED).filter((table) => counts.get(table) === 0);
  if (lacking.length === 0) return;
  const earlier = await countInFile(path);
  if (!lacking.some((table) => earlier.get(table))) return;
  throw new Refusal(
    `${path} holds ${describe(earlier)}, and this planet has ${describe(counts)}, so the file was left alone. Check that this is the right planet. If it is, choose another name.`,
  );
}

/** Writes all that the planet stores, as it was at one moment, while the planet carries on. Says what that was. */
export async function backUp(path: string): Promise<string> {
  const replaces = Boolean(statSync(path, { throwIfNoEntry: false })?.size);
  if (replaces && !(await isBackup(path))) {
    throw new Refusal(`${path} exists and is not a backup, so it was left alone. Choose another name.`);
  }
  return connection().client.begin("isolation level repeatable read read only", async (tx) => {
    await tx`set local statement_timeout = 0`;
    const counts = await countInPlanet(tx);
    if (replaces) await protectFuller(path, counts);
    await writeRecords(path, records(tx));
    return describe(counts);
  });
}
