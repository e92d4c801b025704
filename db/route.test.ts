import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import postgres from "postgres";
import { afterEach, describe, expect, onTestFinished, test } from "vitest";
import { freePort } from "@/lib/base/ports";
import { queueJob } from "@/lib/queue/jobs";
import { runWorker } from "@/lib/worker/worker";
import { newFolder } from "@/test/command";
import { createDatabase } from "@/test/database";
import { connection, db, disconnect } from "./client";
import { connectAndMigrate } from "./connect";
import { withQueuePool } from "./queue-pool";
import { secrets } from "./schema";

afterEach(disconnect);

/** An empty database whose sessions start with these settings. */
async function databaseWith(...settings: string[]) {
  const url = await createDatabase("template0");
  const admin = postgres(url, { max: 1 });
  await admin`create schema other`;
  for (const setting of settings) await admin.unsafe(`alter database ${new URL(url).pathname.slice(1)} set ${setting}`);
  await admin.end();
  return url;
}

async function expectRightValues() {
  const query = `select timestamptz '2024-03-04 05:06:07Z' as date, interval '1 day 2 hours'::text as span,
    '\\x00ff'::bytea as bytes, current_setting('transaction_isolation') as isolation, pg_sleep(0.3)::text as waited`;
  const right = {
    date: new Date("2024-03-04T05:06:07Z"),
    span: "1 day 02:00:00",
    bytes: Buffer.from([0, 255]),
    isolation: "read committed",
    waited: "",
  };
  expect((await withQueuePool((pool) => pool.query(query))).rows).toEqual([right]);
  const [own] = await db().execute(sql.raw(query));
  expect({ ...own, date: new Date(own.date) }).toEqual(right);
  expect(await db().select().from(secrets)).toEqual([]);
}

test("the server's defaults change nothing", async () => {
  const url = await databaseWith(
    "DateStyle = 'SQL, DMY'",
    "IntervalStyle = iso_8601",
    "TimeZone = 'Asia/Kolkata'",
    "search_path = other",
    "bytea_output = escape",
    "standard_conforming_strings = off",
    "client_encoding = LATIN1",
    "default_transaction_isolation = serializable",
    ...["statement", "lock", "idle_session", "idle_in_transaction_session"].map((kind) => `${kind}_timeout = 250`),
  );
  await connectAndMigrate(url);
  await expectRightValues();
  const query =
    "select chr(233) as letter, count(*)::int as timeouts from pg_settings where source = 'database' and name ~ 'timeout'";
  expect(await connection().client.unsafe(query)).toEqual([{ letter: "é", timeouts: 0 }]);
  expect((await withQueuePool((pool) => pool.query(query))).rows).toEqual([{ letter: "é", timeouts: 0 }]);
});

test("a timeout that the address itself asks for is kept", async () => {
  await connectAndMigrate(`${await createDatabase()}?options=-c%20statement_timeout%3D90s`);
  expect(await connection().client`show statement_timeout`).toEqual([{ statement_timeout: "90s" }]);
});

test("a read-only database is refused", async () => {
  await expect(connectAndMigrate(await databaseWith("default_transaction_read_only = on"))).rejects.toThrow(
    /Orrery must write/,
  );
});

describe.skipIf(spawnSync("pgbouncer", ["--version"]).status !== 0)("through PgBouncer", () => {
  async function pooled(url: string, mode: string) {
    const { username, password, port } = new URL(url);
    const [folder, ownPort] = [newFolder(), await freePort()];
    // PgBouncer will not run as root.
    const account = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    chmodSync(folder, 0o755);
    writeFileSync(join(folder, "users"), `"${username}" "${password}"\n`);
    writeFileSync(
      join(folder, "pooler.ini"),
      `[databases]\n* = host=127.0.0.1 port=${port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${ownPort}
unix_socket_dir =\nauth_type = scram-sha-256\nauth_file = users\npool_mode = ${mode}\n`,
    );
    const pooler = spawn("pgbouncer", ["pooler.ini"], { cwd: folder, ...account });
    onTestFinished(async () => void (pooler.kill("SIGQUIT") && (await once(pooler, "exit"))));
    let output = "";
    pooler.stderr.on("data", (text) => (output += text));
    await expect.poll(() => output, { timeout: 10_000 }).toContain("process up");
    return url.replace(`:${port}/`, `:${ownPort}/`);
  }

  test("in session mode, a planet migrates, reads its values rightly and wakes its worker", async () => {
    await connectAndMigrate(await pooled(await databaseWith("DateStyle = 'SQL, DMY'"), "session"));
    await expectRightValues();
    let runs = 0;
    const stop = new AbortController();
    const worker = runWorker([{ name: "send-mail", run: async () => runs++ }], stop.signal);
    await queueJob(db(), "send-mail");
    await expect.poll(() => runs, { timeout: 20_000 }).toBe(2);
    stop.abort();
    await worker;
  });

  test("a default that the pooler will not let Orrery change is named, with its cure", async () => {
    const url = await pooled(await databaseWith("search_path = other"), "session");
    await expect(connectAndMigrate(url)).rejects.toThrow(`ALTER ROLE "orrery" SET search_path = 'public';`);
  });

  test.each(["transaction", "statement"])("%s mode is refused at the start", async (mode) => {
    await expect(connectAndMigrate(await pooled(await createDatabase(), mode))).rejects.toThrow(
      /pooler in session mode/,
    );
  });
});
