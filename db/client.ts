import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres, { type Sql } from "postgres";
import { clientOptions, directRoute, type Route } from "./route";

/** The pool, or one transaction on it. */
export type Database = PgDatabase<PostgresJsQueryResultHKT>;

interface Connection {
  url: string;
  route: Route;
  client: Sql;
}

// Each open connection is a process of the database server, with memory of its own.
const IDLE_SECONDS = 60;

// Next bundles its own copy of this module. Both copies must find the same pool.
const shared: typeof globalThis & { orreryConnection?: Connection } = globalThis;
const wrappers = new WeakMap<Sql, Database>();

export function connect(url: string, route: Route = directRoute(url)): void {
  shared.orreryConnection ??= {
    url,
    route,
    client: postgres({ ...clientOptions(route), max: 10, idle_timeout: IDLE_SECONDS }),
  };
}

export async function disconnect(): Promise<void> {
  const open = shared.orreryConnection;
  shared.orreryConnection = undefined;
  await open?.client.end({ timeout: 5 });
}

export function connection(): Connection {
  if (!shared.orreryConnection) throw new Error("The database is not connected.");
  return shared.orreryConnection;
}

export function db(): Database {
  const { client } = connection();
  const database = wrappers.get(client) ?? drizzle(client, { casing: "snake_case" });
  wrappers.set(client, database);
  return database;
}

/** The row of a statement that always gives exactly one. */
export function only<Row>(rows: Row[]): Row {
  const [row] = rows;
  if (row === undefined) throw new Error("A statement that must return a row returned none.");
  return row;
}
