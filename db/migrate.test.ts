import { afterEach, expect, test } from "vitest";
import { createDatabase } from "@/test/database";
import { connect, connection, disconnect } from "./client";
import { connectAndMigrate, releasedMigrations } from "./connect";
import { migrate } from "./migrate";

afterEach(disconnect);

const later = { sql: ["create table later (id int)"], folderMillis: 9e12, hash: "later", bps: true };

test("migrations that start together run once", async () => {
  connect(await createDatabase("template0"));
  await Promise.all([1, 2, 3].map(() => migrate(releasedMigrations())));
  expect(await connection().client`select name from planet`).toEqual([{ name: "Orrery" }]);
});

test("older code refuses a newer database", async () => {
  const url = await createDatabase();
  connect(url);
  await migrate([...releasedMigrations(), later]);
  await expect(connectAndMigrate(url)).rejects.toThrow(/newer release/);
});

test("a failed migration changes nothing", async () => {
  connect(await createDatabase());
  await expect(migrate([...releasedMigrations(), { ...later, sql: [...later.sql, "nonsense"] }])).rejects.toThrow();
  expect(await connection().client`select to_regclass('later') as name`).toEqual([{ name: null }]);
});

test("a database that is not UTF-8 is refused", async () => {
  const url = await createDatabase("template0", "encoding 'SQL_ASCII' locale 'C'");
  await expect(connectAndMigrate(url)).rejects.toThrow(/encoding is SQL_ASCII/);
});
