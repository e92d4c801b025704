import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import postgres from "postgres";
import { disconnect } from "@/db/client";
import { connectAndMigrate } from "@/db/connect";
import { openEmbeddedServer } from "@/db/embedded/server";

/** Bundles dist/, and starts one throwaway PostgreSQL with a migrated database for each test file to copy. */
export default async function setup({ provide }) {
  execFileSync(process.execPath, ["scripts/bundle.mjs"], { stdio: "inherit" });
  const folder = mkdtempSync(join(tmpdir(), "orrery-test-"));
  const server = await openEmbeddedServer(folder);
  const teardown = async () => {
    await server.release();
    rmSync(folder, { recursive: true });
  };
  try {
    const sql = postgres(server.url, { max: 1 });
    await sql`alter system set fsync = off`;
    await sql`select pg_reload_conf()`;
    await sql`create database migrated`;
    await sql.end();
    await connectAndMigrate(server.url.replace(/postgres$/, "migrated"));
    await disconnect();
  } catch (error) {
    await teardown();
    throw error;
  }
  provide("postgresUrl", server.url);
  return teardown;
}
