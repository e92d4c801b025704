import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import sqlite from "node-sqlite3-wasm";
import { onTestFinished } from "vitest";

/** A folder with these files, which lasts as long as the test. */
export function folderWith(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "orrery-archive-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A planet.db with these tables, each given as its rows. */
export function plutoDatabase(tables: Record<string, Record<string, string | number | null>[]>) {
  const path = join(folderWith(), "planet.db");
  const database = new sqlite.Database(path);
  for (const [table, rows] of Object.entries(tables)) {
    const columns = [...new Set(rows.flatMap(Object.keys))];
    database.exec(`create table ${table} (${columns})`);
    for (const row of rows)
      database.run(
        `insert into ${table} values (${columns.map(() => "?")})`,
        columns.map((column) => row[column] ?? null),
      );
  }
  database.close();
  return path;
}
