import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import type { Sql, TransactionSql } from "postgres";
import { Refusal } from "@/lib/base/refusal";
import { connection } from "./client";

export const OLDEST_POSTGRESQL = 15;
const MIGRATION_LOCK = 0x6f72_0001;

/**
 * Each migration is known by `folderMillis`, the time at which it was generated. A file in `before` runs just ahead of
 * the migration with its number, for what cannot be added to that one or wait until after it.
 */
export function readMigrations(folder: string): MigrationMeta[] {
  return readMigrationFiles({ migrationsFolder: folder }).map((migration, number) => {
    const before = join(folder, "before", `${String(number).padStart(4, "0")}.sql`);
    return existsSync(before) ? { ...migration, sql: [readFileSync(before, "utf8"), ...migration.sql] } : migration;
  });
}

async function checkServer(tx: Sql | TransactionSql): Promise<void> {
  const [server] = await tx`
    select current_setting('server_version_num')::int / 10000 as version, current_setting('server_encoding') as encoding`;
  if (server?.version < OLDEST_POSTGRESQL) {
    throw new Refusal(`The database is PostgreSQL ${server?.version}. Use ${OLDEST_POSTGRESQL} or later.`);
  }
  if (server?.encoding !== "UTF8") {
    throw new Refusal(`The database’s encoding is ${server?.encoding}. Create it again with ENCODING 'UTF8'.`);
  }
}

export async function appliedMigrations(tx: Sql | TransactionSql): Promise<number[]> {
  const [table] = await tx`select to_regclass('drizzle.__drizzle_migrations') as name`;
  if (!table?.name) return [];
  const rows = await tx`select created_at from drizzle.__drizzle_migrations order by created_at`;
  return rows.map((row) => Number(row.created_at));
}

/** Keeps Drizzle's own record. Its migrator cannot join a transaction or stop at a version, and a restore needs both. */
export async function applyMigrations(tx: TransactionSql, migrations: MigrationMeta[]): Promise<void> {
  await tx`create schema if not exists drizzle`;
  await tx`
    create table if not exists drizzle.__drizzle_migrations (id serial primary key, hash text not null, created_at bigint)`;
  for (const { sql: statements, hash, folderMillis } of migrations) {
    for (const statement of statements) await tx.unsafe(statement);
    await tx`insert into drizzle.__drizzle_migrations (hash, created_at) values (${hash}, ${folderMillis})`;
  }
}

/** The migrations that the database lacks. Throws if this release cannot use it. */
export async function pendingMigrations(
  tx: Sql | TransactionSql,
  migrations: MigrationMeta[],
): Promise<MigrationMeta[]> {
  await checkServer(tx);
  const applied = await appliedMigrations(tx);
  if (applied.some((version) => !migrations.some(({ folderMillis }) => folderMillis === version))) {
    throw new Refusal(
      "The database was written by a newer release of Orrery. Upgrade Orrery, or restore a backup made by this release.",
    );
  }
  return migrations.filter(({ folderMillis }) => !applied.includes(folderMillis));
}

/** Brings the database up to date. Of several processes that start together, one does the work and the rest wait. */
export async function migrate(migrations: MigrationMeta[]): Promise<void> {
  await connection().client.begin(async (tx) => {
    await tx`select pg_advisory_xact_lock(${MIGRATION_LOCK})`;
    const pending = await pendingMigrations(tx, migrations);
    if (pending.length === 0) return;
    // Slow to load, so only now. Each worker also updates the queue's tables as it starts.
    const [{ runMigrations }, { withQueuePool }] = await Promise.all([
      import("graphile-worker"),
      import("./queue-pool"),
    ]);
    await withQueuePool((pgPool) => runMigrations({ pgPool }));
    await applyMigrations(tx, pending);
  });
}
