import { pipeline } from "node:stream/promises";
import type { MigrationMeta } from "drizzle-orm/migrator";
import type { TransactionSql } from "postgres";
import { connection, db } from "@/db/client";
import { applyMigrations } from "@/db/migrate";
import { Refusal } from "@/lib/base/refusal";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { copyTarget, listTables, quote } from "./catalog";
import { type BackupRecord, isBackup, readRecords } from "./file";

/** A planet has rows in these as soon as it has been started. */
const FILLED_BY_STARTING = ["planet", "secrets", "rate_limits", "one_time_links"];

/** Reads the whole file, and gives the migrations that its planet had. */
async function verify(path: string): Promise<number[]> {
  if (!(await isBackup(path))) {
    throw new Refusal(
      `${path} is not an Orrery backup, or is damaged at its start. Give a file made by orrery backup.`,
    );
  }
  let migrations: number[] = [];
  for await (const record of readRecords(path)) if (record.kind === "orrery-backup") migrations = record.migrations;
  return migrations;
}

async function tableList(tx: TransactionSql): Promise<string> {
  return (await listTables(tx)).map(({ name }) => quote(name)).join(", ");
}

async function requireEmpty(tx: TransactionSql): Promise<void> {
  await tx.unsafe(`lock table ${await tableList(tx)}`);
  for (const { name } of await listTables(tx)) {
    if (FILLED_BY_STARTING.includes(name) || (await tx`select 1 from ${tx(name)} limit 1`).length === 0) continue;
    throw new Refusal(
      `This planet is not empty (it has rows in ${name}), so nothing was restored. Point ORRERY_DATA_DIR at a new folder, or DATABASE_URL at a new database.`,
    );
  }
}

/** Makes the tables again as the backup's release had them, without rows. What belongs to an extension stays. */
async function rebuild(tx: TransactionSql, migrations: MigrationMeta[]): Promise<void> {
  const objects = await tx`
    select type, identity from pg_depend own, pg_identify_object(classid, objid, objsubid)
    where refclassid = 'pg_namespace'::regclass and refobjid = 'public'::regnamespace
      and type in ('table', 'view', 'sequence', 'function', 'type')
      and not exists (select from pg_depend where (classid, objid, deptype) = (own.classid, own.objid, 'e'))
    order by type = 'table' desc`;
  for (const { type, identity } of objects) await tx.unsafe(`drop ${type} if exists ${identity} cascade`);
  await tx`delete from drizzle.__drizzle_migrations`;
  await applyMigrations(tx, migrations);
  await tx.unsafe(`truncate ${await tableList(tx)}`);
}

async function load(tx: TransactionSql, records: AsyncIterator<BackupRecord, void>): Promise<void> {
  let record = (await records.next()).value;
  async function* rows(): AsyncGenerator<string> {
    for (record = (await records.next()).value; record?.kind === "rows"; record = (await records.next()).value) {
      yield record.text;
    }
  }
  while (record) {
    if (record.kind === "table") {
      await pipeline(rows(), await tx.unsafe(`copy ${copyTarget(record)} from stdin`).writable());
      continue;
    }
    if (record.kind === "sequence") await tx`select setval(${quote(record.name)}, ${record.last}::bigint)`;
    record = (await records.next()).value;
  }
}

/** Tables refer to each other in circles, so their foreign keys are set aside, and checked as they come back. */
async function withoutRules(tx: TransactionSql, work: () => Promise<void>): Promise<void> {
  const tables = await listTables(tx);
  const keys = await tx`
    select conrelid::regclass::text as owner, conname as name, pg_get_constraintdef(oid) as definition
    from pg_constraint where contype = 'f' and connamespace = 'public'::regnamespace`;
  for (const { owner, name } of keys) await tx.unsafe(`alter table ${owner} drop constraint ${quote(name)}`);
  for (const { name } of tables) await tx`alter table ${tx(name)} disable trigger user`;
  await work();
  for (const { name } of tables) await tx`alter table ${tx(name)} enable trigger user`;
  for (const { owner, name, definition } of keys) {
    await tx.unsafe(`alter table ${owner} add constraint ${quote(name)} ${definition}`);
  }
}

/** Loads a backup into an empty planet and migrates it to this release, all in one transaction. */
export async function restore(path: string, migrations: MigrationMeta[]): Promise<void> {
  const had = await verify(path);
  if (had.some((version, index) => migrations[index]?.folderMillis !== version)) {
    throw new Refusal(`${path} was made by a newer release of Orrery. Upgrade Orrery, then restore it.`);
  }
  await connection().client.begin(async (tx) => {
    await tx`set local statement_timeout = 0`;
    await requireEmpty(tx);
    await rebuild(tx, migrations.slice(0, had.length));
    await withoutRules(tx, () => load(tx, readRecords(path)));
    await applyMigrations(tx, migrations.slice(had.length));
    await tx.unsafe(`analyze ${await tableList(tx)}`);
  });
  await notifyPagesChanged(db());
}
