import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import postgres from "postgres";
import { afterAll, expect, test } from "vitest";
import { openEmbeddedServer } from "./server";

// Only its owner can enter this folder, as with root's home.
const home = mkdtempSync(join(tmpdir(), "orrery-test-"));
const folder = join(home, "data folder");
const pidFile = join(folder, "postgres", "postmaster.pid");
afterAll(() => rmSync(home, { recursive: true }));

async function ask(url, query) {
  const sql = postgres(url, { max: 1, connect_timeout: 1 });
  return sql.unsafe(query).finally(() => sql.end());
}

test("processes that arrive together share one server, and the last to leave stops it", async () => {
  const [first, second] = await Promise.all([openEmbeddedServer(folder), openEmbeddedServer(folder)]);
  expect(second.url).toBe(first.url);
  await first.release();
  expect(await ask(second.url, "select 1 as up")).toEqual([{ up: 1 }]);
  await second.release();
  expect(existsSync(pidFile)).toBe(false);
});

test("the server folds non-ASCII case, wants its password, and keeps it private", async () => {
  const { url, release } = await openEmbeddedServer(folder);
  const folded = await ask(url, "select lower('ÉЖ') as lower, to_tsvector('simple', 'ÉCOLE')::text as words");
  const guess = await ask(url.replace(/:[^:@]+@/, ":password@"), "select 1").catch((error) => error.code);
  await release();
  expect(folded).toEqual([{ lower: "éж", words: "'école':1" }]);
  expect(guess).toBe("28P01");
  expect(statSync(folder).mode & 0o077).toBe(0);
  expect(statSync(join(folder, "postgres", "orrery-password")).mode & 0o077).toBe(0);
});

test("a killed server comes back at the same address, still with one planet", async () => {
  const { url, release } = await openEmbeddedServer(folder, { asPlanet: true });
  const pid = () => Number.parseInt(readFileSync(pidFile, "utf8"), 10);
  const killed = pid();
  process.kill(killed, "SIGKILL");
  const locks = () => ask(url, "select 1 from pg_locks where locktype = 'advisory'").then((rows) => rows.length);
  await expect.poll(async () => pid() !== killed && (await locks()), { timeout: 30_000 }).toBe(2);
  await expect(openEmbeddedServer(folder, { asPlanet: true })).rejects.toThrow(/already running/);
  await release();
});

test.runIf(process.platform === "linux")("a recorded process id that another program now has is ignored", async () => {
  const { uid } = statSync(join(folder, "postgres"));
  const other = spawn("sleep", ["60"], { uid });
  writeFileSync(pidFile, `${other.pid}\n${folder}\n0\n1\n\n\n\nready\n`);
  const { url, release } = await openEmbeddedServer(folder);
  expect(await ask(url, "select 1 as up")).toEqual([{ up: 1 }]);
  await release();
  expect(other.signalCode).toBeNull();
  other.kill();
});
