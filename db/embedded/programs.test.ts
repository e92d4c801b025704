import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, relative } from "node:path";
import postgres from "postgres";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { programFolder } from "./programs";
import { openEmbeddedServer } from "./server";

afterEach(() => vi.unstubAllEnvs());

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "orrery-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

function installation(version, programs = ["postgres", "initdb"]) {
  const folder = newFolder();
  for (const name of programs)
    writeFileSync(join(folder, name), `#!/bin/sh\necho "${name} (PostgreSQL) ${version}"\n`, { mode: 0o755 });
  return folder;
}

test("a whole PostgreSQL 17 on the PATH is chosen, and no other version", () => {
  const wanted = installation("17.4 (Debian 17.4-1)");
  const others = [installation("15.17"), installation("18.1"), installation("17.4", ["initdb"])];
  vi.stubEnv("PATH", [...others, relative(".", installation("17.4")), wanted].join(delimiter));
  expect(programFolder({})).toBe(wanted);
});

test.runIf(process.getuid?.() === 0)("an installation that PostgreSQL's user cannot reach is passed over", () => {
  const [hidden, open] = [installation("17.4"), installation("17.4")];
  chmodSync(open, 0o755);
  vi.stubEnv("PATH", [hidden, open].join(delimiter));
  expect(programFolder({ uid: 65534, gid: 65534 })).toBe(open);
});

const onPath = process.env.PATH.split(delimiter).find((folder) => folder === programFolder({}));

test.runIf(onPath)("data outlives installing and removing the machine's PostgreSQL", async () => {
  const data = newFolder();
  const without = process.env.PATH.split(delimiter).filter((folder) => !existsSync(join(folder, "postgres")));
  async function askWith(folders, query) {
    vi.stubEnv("PATH", folders.join(delimiter));
    const { url, release } = await openEmbeddedServer(data);
    const sql = postgres(url, { max: 1 });
    const rows = await sql.unsafe(query).finally(() => sql.end().then(release));
    return { rows, launch: readFileSync(join(data, "postgres", "postmaster.opts"), "utf8") };
  }
  const first = await askWith(without, "create table notes as select repeat('É', 9000) as text");
  const second = await askWith([onPath, ...without], "insert into notes select lower(text) from notes");
  const third = await askWith(without, "select text from notes order by text");
  expect(second.launch).not.toBe(first.launch);
  expect(third.rows).toEqual([{ text: "É".repeat(9000) }, { text: "é".repeat(9000) }]);
});
