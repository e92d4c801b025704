// Each address is tried on a real server, through both drivers.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createConnection, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import postgres from "postgres";
import { afterAll, afterEach, beforeAll, expect, inject, onTestFinished, test, vi } from "vitest";
import { Refusal } from "@/lib/base/refusal";
import { connection, disconnect } from "./client";
import { reach } from "./connect";
import { type EmbeddedServer, openEmbeddedServer } from "./embedded/server";
import { withQueuePool } from "./queue-pool";

const folder = mkdtempSync(join(tmpdir(), "orrery-test-"));
const cluster = join(folder, "postgres");
const PASSWORD = "hunter2 @:/?#%+é";
const ESCAPED = encodeURIComponent(PASSWORD);
const [OURS, OTHER] = [join(cluster, "server.crt"), join(cluster, "other.crt")];
let server: EmbeddedServer;
let port: string;

beforeAll(async () => {
  server = await openEmbeddedServer(folder);
  port = new URL(server.url).port;
  const { uid, gid } = statSync(cluster);
  for (const name of ["server", "other"]) {
    const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=${name} -addext subjectAltName=IP:127.0.0.1`;
    execFileSync("openssl", `${request} -keyout ${name}.key -out ${name}.crt`.split(" "), {
      cwd: cluster,
      stdio: "ignore",
    });
    for (const kind of ["key", "crt"]) chownSync(join(cluster, `${name}.${kind}`), uid, gid);
  }
  const rules = [
    "hostssl all tls_only all scram-sha-256",
    "hostnossl all plain_only all scram-sha-256",
    "hostssl all certified all scram-sha-256 clientcert=verify-ca",
    "host all trusted all trust",
    "host all either,orrery all scram-sha-256",
  ];
  writeFileSync(join(cluster, "pg_hba.conf"), rules.join("\n"));
  const sql = postgres(server.url, { max: 1 });
  for (const role of ["either", "tls_only", "plain_only", "certified", "trusted"]) {
    await sql.unsafe(`create role ${role} login password '${PASSWORD}'`);
  }
  await sql`create database "my planet"`;
  await sql`alter system set ssl = on`;
  await sql`alter system set ssl_ca_file = 'other.crt'`;
  await sql`select pg_reload_conf()`;
  await vi.waitUntil(async () => (await sql`show ssl`)[0].ssl === "on", { timeout: 10_000 });
  await sql.end();
});
afterEach(async () => {
  vi.unstubAllEnvs();
  await disconnect();
});
afterAll(async () => {
  await server.release();
  rmSync(folder, { recursive: true });
});

const address = (user, query = "", host = "127.0.0.1") =>
  `postgres://${user}:${ESCAPED}@${host}:${port}/my%20planet?${query}`;

/** Connects with both drivers, and gives whether they use TLS. */
async function usesTls(url: string) {
  await reach(url);
  const query = "select ssl, current_user, current_database() from pg_stat_ssl where pid = pg_backend_pid()";
  const [own] = await connection().client.unsafe(query);
  expect((await withQueuePool((pool) => pool.query(query))).rows).toEqual([own]);
  expect(own.current_database).toBe("my planet");
  return own.ssl;
}

/** Makes the server answer at another address too. */
async function relay(at) {
  const listener = createServer((client) => {
    const upstream = createConnection(Number(port), "127.0.0.1").on("error", () => client.destroy());
    client
      .on("error", () => upstream.destroy())
      .pipe(upstream)
      .pipe(client);
  });
  onTestFinished(() => void listener.close());
  await once(listener.listen(at), "listening");
}

test.each([
  ["either", "", false],
  ["tls_only", "", true],
  ["either", "sslmode=disable", false],
  ["either", "sslmode=allow", false],
  ["tls_only", "sslmode=allow", true],
  ["either", "sslmode=prefer", true],
  ["plain_only", "sslmode=prefer", false],
  ["either", "sslmode=require", true],
  ["either", "sslmode=require&channel_binding=require", true],
  ["either", "sslmode=require&channel_binding=disable&require_auth=scram-sha-256", true],
  ["either", "sslmode=verify-ca&sslrootcert=OURS", true],
  ["either", "sslmode=verify-full&sslrootcert=OURS", true],
  ["certified", "sslcert=OTHER&sslkey=KEY", true],
  ["either", "connect_timeout=10&application_name=mine&target_session_attrs=read-write&client_encoding=UTF8", false],
])("%s connects with ?%s", async (user, query, tls) => {
  expect(await usesTls(address(user, withFiles(query)))).toBe(tls);
});

function withFiles(query: string) {
  return query.replace("OURS", OURS).replace("OTHER", OTHER).replace("KEY", join(cluster, "other.key"));
}

test("only verify-full checks the host's name", async () => {
  const at = (mode) => address("either", `sslmode=${mode}&sslrootcert=${OURS}`, "localhost");
  await expect(reach(at("verify-full"))).rejects.toThrow(/does not match/);
  expect(await usesTls(at("verify-ca"))).toBe(true);
});

test("a server without TLS does for prefer, and not for require", async () => {
  await expect(reach(`${inject("postgresUrl")}?sslmode=require`)).rejects.toThrow(/does not support SSL/);
  await reach(`${inject("postgresUrl")}?sslmode=prefer`);
  expect((await withQueuePool((pool) => pool.query("select 1"))).rowCount).toBe(1);
});

test.each([
  ["tls_only", "sslmode=disable", /no encryption/],
  ["either", "sslmode=verify-full", /self-signed/],
  ["either", "sslrootcert=system", /self-signed/],
  ["either", "sslmode=require&sslrootcert=OTHER", /self-signed/],
  ["either", "sslmode=verify-ca", /needs sslrootcert/],
  ["either", "sslrootcert=/absent.crt", /sslrootcert=\/absent.crt.*ENOENT/],
  ["either", "sslmode=on", /sslmode=on\. Use one of/],
  ["either", "sslmode=disable&channel_binding=require", /channel_binding/],
  ["trusted", "sslmode=require&channel_binding=require", /channel_binding/],
  ["trusted", "require_auth=!none", /authentication method requirement/],
  ["either", "host=a,b", /several hosts/],
  ["either", "target_session_attrs=standby", /target_session_attrs=standby/],
  ["either", "service=planet", /parameter service/],
  ["either", "gssencmode=require", /parameter gssencmode/],
  ["either", "options=-c%20search_path%3Dother", /search_path/],
])("%s is refused by name with ?%s", async (user, query, reason) => {
  const error = await reach(address(user, withFiles(query))).catch((error) => error);
  expect(error).toBeInstanceOf(Refusal);
  expect(error.message).toMatch(reason);
  expect(error.message).not.toContain("hunter2");
});

test.each(["hunter2/x", "12/hunter2", "12/x?hunter2=x"])(
  "the unescaped password %s is not quoted back",
  async (password) => {
    await expect(reach(`postgres://localhost:${password}@127.0.0.1:${port}/db`)).rejects.toThrow(
      /^DATABASE_URL (?!.*hunter2).*%2F/,
    );
  },
);

test.each([
  () => `postgresql://either:${ESCAPED}@${encodeURIComponent(folder)}/my%20planet`,
  () => `postgres://either:${ESCAPED}@/my%20planet?host=${folder}&sslmode=require`,
  () => `postgres:///?host=${folder}&port=5432&user=either&password=${ESCAPED}&dbname=my%20planet`,
])("a socket's folder works in spelling %#", async (url) => {
  await relay(join(folder, ".s.PGSQL.5432"));
  expect(await usesTls(url())).toBe(false);
});

test("an IPv6 address works", async ({ skip }) => {
  await relay({ host: "::1", port }).catch(() => skip("This machine has no IPv6."));
  expect(await usesTls(address("either", "sslmode=require", "[::1]"))).toBe(true);
});

test("libpq's variables fill in what the address leaves out", async () => {
  const variables = { PGHOST: "127.0.0.1", PGPORT: port, PGUSER: "either", PGPASSWORD: PASSWORD, PGSSLMODE: "require" };
  for (const [name, value] of Object.entries({ ...variables, PGTARGETSESSIONATTRS: "any" })) vi.stubEnv(name, value);
  expect(await usesTls("postgres:///my%20planet")).toBe(true);
});
