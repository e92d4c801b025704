import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import { connect, connection } from "@/db/client";
import { applyMigrations, readMigrations } from "@/db/migrate";
import { quote } from "@/lib/backup/catalog";
import { restore } from "@/lib/backup/restore";
import { createDatabase } from "./database";

const folder = join(import.meta.dirname, "..", "db");

export const migrations = readMigrations(join(folder, "migrations"));

/**
 * A small planet as a release stored it: format 1 is that of 1.0, and format 2 that of 1.1. It has rows in every table
 * but those of work that is under way. Never edit the files.
 */
export function storedPlanet(format: number) {
  return JSON.parse(readFileSync(join(folder, "released", `format-${format}.json`), "utf8"));
}

/** Connects `db()` to that planet, not yet migrated. */
export async function openReleasedPlanet(format = 1) {
  const stored = storedPlanet(format);
  connect(await createDatabase("template0"));
  await runMigrations({ connectionString: connection().url, logger: new Logger(() => () => {}) });
  await connection().client.begin(async (tx) => {
    await applyMigrations(tx, migrations.slice(0, stored.migrations.length));
    await tx.unsafe("set local session_replication_role = replica; delete from planet");
    for (const [table, rows] of Object.entries(stored.tables)) {
      // A generated column is not in the file, and may not be written.
      const columns = Object.keys(rows[0]).map(quote).join(", ");
      await tx.unsafe(
        `insert into ${table} (${columns}) select ${columns} from json_populate_recordset(null::${table}, $1::text::json)`,
        [JSON.stringify(rows)],
      );
    }
    for (const [name, value] of Object.entries(stored.sequences)) await tx`select setval(${name}, ${value})`;
  });
}

/** Connects `db()` to a new planet, and restores the backup that the release itself made of that one. */
export async function restoreReleasedPlanet(format: number) {
  connect(await createDatabase());
  await restore(join(folder, "released", `format-${format}.backup.gz`), migrations);
}
