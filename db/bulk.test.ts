import { sql } from "drizzle-orm";
import { boolean, integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { beforeEach, expect, test } from "vitest";
import { useDatabase } from "@/test/database";
import { insertRows, upsertRows } from "./bulk";
import { db } from "./client";
import { bytea, instant } from "./schema/columns";

useDatabase();
const things = pgTable("things", {
  thingId: integer().primaryKey(),
  words: text(),
  wordList: text().array(),
  facts: jsonb(),
  bytes: bytea(),
  seenAt: instant(),
  isKept: boolean().notNull().default(true),
});
beforeEach(async () => {
  await db().execute(sql`drop table if exists things`);
  await db().execute(sql`create table things (thing_id int primary key, words text, word_list text[], facts jsonb,
    bytes bytea, seen_at timestamptz, is_kept boolean not null default true)`);
});
const stored = () => db().select().from(things).orderBy(things.thingId);

test("every kind of value comes back as it went in", async () => {
  const words = `"'\\ {a,b} NULL \n 東京 😀 $1`;
  const row = {
    thingId: 1,
    words,
    wordList: [words, "", "NULL"],
    facts: { list: [words, null, 1] },
    bytes: Buffer.from([0, 92, 255]),
    seenAt: new Date("2026-01-02T03:04:05.678Z"),
    isKept: false,
  };
  await insertRows(db(), things, [row, { thingId: 2, words: "half \ud83d", wordList: null }]);
  expect(await stored()).toEqual([
    row,
    expect.objectContaining({ words: "half \ufffd", wordList: null, isKept: true }),
  ]);
});

test("an update leaves the fields that a row does not give, however many rows there are", async () => {
  const ids = Array.from({ length: 1200 }, (_, thingId) => thingId);
  await insertRows(db(), things, [{ thingId: 0, words: "kept", isKept: true }]);
  await upsertRows(
    db(),
    things,
    things.thingId,
    ids.map((thingId) => ({ thingId, isKept: false })),
  );
  const rows = await stored();
  expect([rows.length, rows[0].words, rows.some(({ isKept }) => isKept)]).toEqual([1200, "kept", false]);
});
