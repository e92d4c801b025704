import { join } from "node:path";
import type { MigrationMeta } from "drizzle-orm/migrator";
import { packageRoot } from "@/lib/base/package-root";
import { Refusal } from "@/lib/base/refusal";
import { connect, connection, disconnect } from "./client";
import { migrate, readMigrations, UnusableDatabase } from "./migrate";

export function releasedMigrations(): MigrationMeta[] {
  return readMigrations(join(packageRoot(), "db", "migrations"));
}

async function reach(url: string): Promise<void> {
  try {
    connect(url);
    await connection().client`select 1`;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new Refusal(
      `The database cannot be reached (${message || code}): check DATABASE_URL and that it is running.`,
    );
  }
}

/** Connects `db()` to a server and brings its tables up to date. */
export async function connectAndMigrate(url: string): Promise<void> {
  try {
    await reach(url);
    await migrate(releasedMigrations());
  } catch (error) {
    await disconnect();
    if (error instanceof UnusableDatabase) throw new Refusal(error.message);
    const { message, code } = error as NodeJS.ErrnoException;
    if (code === "42501") throw new Refusal(`The user in DATABASE_URL must own the database (${message}).`);
    throw error;
  }
}
