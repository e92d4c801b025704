import { randomUUID } from "node:crypto";
import postgres from "postgres";
import { afterAll, beforeAll, beforeEach, inject } from "vitest";
import { connect, connection, disconnect } from "@/db/client";

/** Makes a database on the tests' server and gives its address. `template0` gives one without tables. */
export async function createDatabase(template = "migrated", options = "") {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const sql = postgres(inject("postgresUrl"), { max: 1 });
  await sql.unsafe(`create database ${name} template ${template} ${options}`);
  await sql.end();
  return inject("postgresUrl").replace(/postgres$/, name);
}

// Secrets stay, since the process remembers them. The replica role turns off foreign keys and triggers.
const EMPTY_EVERYTHING = `
  do $$ declare name text; begin
    set local session_replication_role = replica;
    for name in select tablename from pg_tables where schemaname = 'public' and tablename <> 'secrets' loop
      execute format('delete from %I', name);
    end loop;
    perform setval(format('%I', sequencename), start_value, false) from pg_sequences where schemaname = 'public';
    delete from graphile_worker._private_jobs;
    insert into planet default values;
  end $$`;

/** Call at the top of a test file: connects `db()` to a database of its own, empty before each test. */
export function useDatabase() {
  beforeAll(async () => connect(await createDatabase()));
  beforeEach(async () => {
    await connection().client.unsafe(EMPTY_EVERYTHING);
  });
  afterAll(disconnect);
}
