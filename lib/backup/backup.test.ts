import { randomBytes, randomUUID } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterEach, beforeEach, expect, test } from "vitest";
import { connect, connection, disconnect } from "@/db/client";
import { connectAndMigrate, releasedMigrations } from "@/db/connect";
import { migrate } from "@/db/migrate";
import { createDatabase } from "@/test/database";
import { backUp } from "./backup";
import { restore } from "./restore";

const released = releasedMigrations();
const later = { sql: ["alter table categories rename name to title"], folderMillis: 9e12, hash: "later", bps: true };
const sql = (...query) => connection().client(...query);
let folder: string;
let file: string;

async function moveTo(url) {
  await disconnect();
  await connectAndMigrate(url);
}

async function everything() {
  const tables = await sql`select tablename from pg_tables where schemaname = 'public' order by 1`;
  const rows = tables.map(({ tablename }) => sql`select t::text from ${sql(tablename)} t order by 1`);
  const rules = sql`
    select conname from pg_constraint where connamespace = 'public'::regnamespace
    union all select tgname || tgenabled::text from pg_trigger where not tgisinternal order by 1`;
  return JSON.stringify(await Promise.all([...rows, rules]));
}

function addBlog(slug, faceId = null) {
  return sql`
    insert into blogs (slug, name, approved_url, feed_url, feed_key, feed_host, uploaded_face_id)
    values (${slug}, ${slug}, '', '', ${slug}, '', ${faceId}) returning id`;
}

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), "orrery-test-"));
  file = join(folder, "planet.backup");
  connect(await createDatabase());
  await sql`insert into images (id, bytes) values ('face', ${randomBytes(300_000)})`;
  await sql`update planet set logo_id = 'face', about = ${`\\.\n\t\r\u2028"${"é𝄞".repeat(50_000)}`}`;
  await sql`insert into categories (slug, name) values ('kept', 'Kept')`;
  await addBlog("kept", "face");
  await addBlog("deleted");
  await sql`delete from blogs where slug = 'deleted'`;
  await backUp(file);
});
afterEach(async () => {
  await disconnect();
  rmSync(folder, { recursive: true });
});

test("a restore gives back every row, rule and sequence, to a user who merely owns the database", async () => {
  const before = await everything();
  const owner = `owner_${randomUUID().slice(0, 8)}`;
  await connection().client.unsafe(`create role ${owner} login password 'password'`);
  await moveTo((await createDatabase("template0", `owner ${owner}`)).replace(/\/\/.*@/, `//${owner}:password@`));
  await restore(file, released);
  expect(await everything()).toBe(before);
  // A planet restored and backed up again must not lose its sequences either.
  await backUp(file);
  await moveTo(await createDatabase());
  await restore(file, released);
  expect(await addBlog("next")).toEqual([{ id: 3 }]);
});

test("the file is private, and nothing is left beside it", () => {
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(readdirSync(folder)).toEqual(["planet.backup"]);
});

test("a backup shows one moment, though the planet changes meanwhile", async () => {
  const before = await everything();
  let backingUp: Promise<string>;
  await connection().client.begin(async (tx) => {
    await tx`lock table images`;
    backingUp = backUp(file);
    await expect
      .poll(() => sql`select 1 from pg_locks where relation = 'images'::regclass and not granted`)
      .toHaveLength(1);
    await tx`update planet set name = 'Changed'`;
  });
  await backingUp;
  await moveTo(await createDatabase());
  await restore(file, released);
  expect(await everything()).toBe(before);
});

test("a later release restores it, and migrates what it holds", async () => {
  await moveTo(await createDatabase());
  await migrate([...released, later]);
  await restore(file, [...released, later]);
  expect(await sql`select title from categories`).toEqual([{ title: "Kept" }]);
});

test("an earlier release refuses it", async () => {
  await migrate([...released, later]);
  await backUp(file);
  await moveTo(await createDatabase());
  await expect(restore(file, released)).rejects.toThrow(/newer release/);
});

test("a backup that was unpacked and given other line ends still restores", async () => {
  const before = await everything();
  writeFileSync(file, String(gunzipSync(readFileSync(file))).replaceAll("\n", "\r\n"));
  await moveTo(await createDatabase());
  await restore(file, released);
  expect(await everything()).toBe(before);
});

test.each([
  ["cut short", (bytes) => bytes.subarray(0, -100), /damaged/],
  ["with a flipped bit", (bytes) => bytes.fill(bytes[90_000] ^ 1, 90_000, 90_001), /damaged/],
  ["edited", (bytes) => gzipSync(String(gunzipSync(bytes)).replace("Kept", "Lost")), /damaged/],
  ["without its last line", (bytes) => String(gunzipSync(bytes)).replace(/{"kind":"checksum".*\n/, ""), /damaged/],
  ["empty", () => "", /not an Orrery backup/],
  ["of another kind", () => "<opml/>", /not an Orrery backup/],
])("a file %s is refused with nothing changed", async (_, spoil, reason) => {
  writeFileSync(file, spoil(readFileSync(file)));
  await moveTo(await createDatabase());
  const before = await everything();
  await expect(restore(file, released)).rejects.toThrow(reason);
  expect(await everything()).toBe(before);
});

test("a planet that is not empty is left alone", async () => {
  await addBlog("newer");
  const before = await everything();
  await expect(restore(file, released)).rejects.toThrow(/not empty/);
  expect(await everything()).toBe(before);
});

test("a backup says what it holds, and an empty planet's does not replace it", async () => {
  expect(await backUp(file)).toBe("1 blog, 0 posts, 0 accounts");
  const before = readFileSync(file);
  await moveTo(await createDatabase());
  await sql`insert into users (email, name) values ('admin@example.org', 'The first admin, again')`;
  await expect(backUp(file)).rejects.toThrow(/holds 1 blog.*this planet has 0 blogs.*left alone/);
  expect(readFileSync(file).equals(before)).toBe(true);
});

test("a wrong file name is explained, and overwrites nothing", async () => {
  writeFileSync(join(folder, "notes"), "Mine");
  await expect(backUp(join(folder, "notes"))).rejects.toThrow(/is not a backup/);
  await expect(backUp(folder)).rejects.toThrow(/EISDIR/);
  await expect(backUp(join(folder, "absent", "file"))).rejects.toThrow(/cannot be written \(ENOENT\)/);
  await expect(restore(join(folder, "absent"), released)).rejects.toThrow(/cannot be read \(ENOENT\)/);
});
