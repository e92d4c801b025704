import { join } from "node:path";
import type { MigrationMeta } from "drizzle-orm/migrator";
import { packageRoot } from "@/lib/base/package-root";
import { Refusal } from "@/lib/base/refusal";
import { connect, connection, disconnect } from "./client";
import { appliedMigrations, migrate, readMigrations } from "./migrate";
import { findRoute } from "./route";

export function releasedMigrations(): MigrationMeta[] {
  return readMigrations(join(packageRoot(), "db", "migrations"));
}

/** Connects `db()` to a server, and changes nothing there. */
export async function reach(url: string): Promise<void> {
  connect(url, await findRoute(url));
}

/** Refuses a connected database that Orrery has never used. */
export async function requirePlanet(): Promise<void> {
  const { client, route } = connection();
  if ((await appliedMigrations(client)).length > 0) return;
  throw new Refusal(
    `There is no planet in the database ${route.address.database}. Check DATABASE_URL, or make one with orrery start.`,
  );
}

/** Connects `db()` to a server and brings its tables up to date. With `existing`, it makes no new planet. */
export async function connectAndMigrate(url: string, { existing = false } = {}): Promise<void> {
  try {
    await reach(url);
    if (existing) await requirePlanet();
    await migrate(releasedMigrations());
  } catch (error) {
    await disconnect();
    const { message, code } = error as NodeJS.ErrnoException;
    if (code === "42501") throw new Refusal(`The user in DATABASE_URL must own the database (${message}).`);
    throw error;
  }
}
