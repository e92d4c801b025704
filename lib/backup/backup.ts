import { statSync } from "node:fs";
import type { TransactionSql } from "postgres";
import { connection } from "@/db/client";
import { appliedMigrations } from "@/db/migrate";
import { Refusal } from "@/lib/base/refusal";
import { copyTarget, listTables } from "./catalog";
import { type BackupRecord, isBackup, writeRecords } from "./file";

async function* records(tx: TransactionSql): AsyncGenerator<BackupRecord> {
  yield { kind: "orrery-backup", madeAt: new Date().toISOString(), migrations: await appliedMigrations(tx) };
  for (const table of await listTables(tx)) {
    yield { kind: "table", ...table };
    const rows = await tx.unsafe(`copy ${copyTarget(table)} to stdout`).readable();
    for await (const text of rows.setEncoding("utf8")) yield { kind: "rows", text };
  }
  yield* await tx<BackupRecord[]>`
    select 'sequence' as kind, sequencename as name, last_value::text as last
    from pg_sequences where schemaname = 'public' and last_value is not null`;
}

/** Writes all that the planet stores, as it was at one moment, while the planet carries on. */
export async function backUp(path: string): Promise<void> {
  if (statSync(path, { throwIfNoEntry: false })?.size && !(await isBackup(path))) {
    throw new Refusal(`${path} exists and is not a backup, so it was left alone. Choose another name.`);
  }
  await connection().client.begin("isolation level repeatable read read only", async (tx) => {
    await tx`set local datestyle = 'ISO'`;
    await tx`set local statement_timeout = 0`;
    await writeRecords(path, records(tx));
  });
}
