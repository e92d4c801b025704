import { chmodSync, copyFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";

type Row = Record<string, unknown>;

export interface PlutoDatabase {
  /** Pluto's tables have changed over the years, so a column or a table that the file lacks is passed over. */
  rows(table: string, columns: string[]): Iterable<Row>;
  count(table: string): number;
  close(): void;
}

export function isSqlite(opening: Uint8Array): boolean {
  return Buffer.from(opening.subarray(0, 16)).toString("latin1") === "SQLite format 3\0";
}

function unreadable(error: unknown): Refusal {
  const cause = error instanceof Error ? error.message : error;
  return new Refusal(phrase("moving.sqliteUnreadable", { cause: String(cause) }));
}

/** Opens a copy of a planet.db, given by path or as bytes, since SQLite writes a lock beside a file that it reads. */
export async function openPlutoDatabase(source: string | Uint8Array): Promise<PlutoDatabase> {
  const { default: sqlite } = await import("node-sqlite3-wasm");
  const folder = mkdtempSync(join(tmpdir(), "orrery-pluto-"));
  const copy = join(folder, "planet.db");
  const removeCopy = (): void => rmSync(folder, { recursive: true, force: true });
  process.once("exit", removeCopy);
  if (typeof source !== "string") writeFileSync(copy, source);
  else
    for (const suffix of ["", "-wal"].filter((each) => existsSync(source + each))) {
      copyFileSync(source + suffix, copy + suffix);
      chmodSync(copy + suffix, 0o600);
    }
  const database = new sqlite.Database(copy);
  const close = (): void => {
    database.close();
    process.off("exit", removeCopy);
    removeCopy();
  };
  const columnsOf = (table: string): unknown[] =>
    database.all("select name from pragma_table_info(?)", table).map(({ name }) => name);
  try {
    // This build of SQLite has no shared memory, without which a file in WAL mode opens only exclusively.
    database.exec("pragma locking_mode = exclusive");
    if (!columnsOf("feeds").includes("feed_url")) throw new Refusal(phrase("moving.sqliteNotPluto"));
  } catch (error) {
    close();
    throw error instanceof Refusal ? error : unreadable(error);
  }
  return {
    close,
    count: (table) => (columnsOf(table).length > 0 ? Number(database.get(`select count(*) as n from ${table}`)?.n) : 0),
    *rows(table, columns) {
      const present = columnsOf(table).filter((column) => columns.includes(String(column)));
      if (present.length === 0) return;
      const statement = database.prepare(`select "${present.join('", "')}" from ${table}`);
      try {
        yield* statement.iterate();
      } catch (error) {
        throw unreadable(error);
      } finally {
        statement.finalize();
      }
    },
  };
}
