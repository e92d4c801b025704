import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import { connect, connection } from "@/db/client";
import { applyMigrations, readMigrations } from "@/db/migrate";
import { createDatabase } from "./database";

const folder = join(import.meta.dirname, "..", "db");

/** A small planet as release 1.0 stored it, with a row in every table. Never edit the file. */
export const stored = JSON.parse(readFileSync(join(folder, "released", "format-1.json"), "utf8"));
export const migrations = readMigrations(join(folder, "migrations"));
export const released = migrations.slice(0, stored.migrations.length);

/** Connects `db()` to that planet, not yet migrated. */
export async function openReleasedPlanet() {
  connect(await createDatabase("template0"));
  await runMigrations({ connectionString: connection().url, logger: new Logger(() => () => {}) });
  await connection().client.begin(async (tx) => {
    await applyMigrations(tx, released);
    await tx.unsafe("set local session_replication_role = replica; delete from planet");
    for (const [table, rows] of Object.entries(stored.tables)) {
      await tx.unsafe(`insert into ${table} select * from json_populate_recordset(null::${table}, $1::text::json)`, [
        JSON.stringify(rows),
      ]);
    }
    for (const [name, value] of Object.entries(stored.sequences)) await tx`select setval(${name}, ${value})`;
  });
}
