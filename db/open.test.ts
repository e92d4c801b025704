import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { newFolder, runOrrery } from "@/test/command";
import { createDatabase } from "@/test/database";

const NEED_A_PLANET = ["backup planet.backup", "refresh", "user password a@example.org"];

test.each([...NEED_A_PLANET, "worker"])("orrery %s makes no planet in an empty or mistyped folder", async (command) => {
  const folder = newFolder();
  for (const ORRERY_DATA_DIR of [".", "mistyped"]) {
    const outcome = await runOrrery(folder, command.split(" "), { ORRERY_DATA_DIR }, "a long password");
    expect(outcome).toMatchObject({ code: 1, stderr: expect.stringMatching(/^There is no planet in /) });
  }
  expect(readdirSync(folder)).toEqual([]);
});

test("nor do they make one in the wrong database", async () => {
  const DATABASE_URL = await createDatabase("template0");
  for (const command of NEED_A_PLANET) {
    const outcome = await runOrrery(newFolder(), command.split(" "), { DATABASE_URL }, "a long password");
    expect(outcome).toMatchObject({ code: 1, stderr: expect.stringMatching(/^There is no planet in the database/) });
  }
});

test("a command that makes a planet says so, warns of its .env, and ignores libpq's variables", async () => {
  const folder = newFolder();
  writeFileSync(join(folder, ".env"), "ORRERY_LOGLEVEL=warn\n  \nORRERY_DATA_DIR=chosen\nPGSSLMODE=require\n");
  const { code, stderr } = await runOrrery(folder, ["user", "add", "a@example.org", "--name=A"], {}, "a long password");
  expect(stderr).toMatch(/^ORRERY_LOGLEVEL .* ORRERY_LOG_LEVEL\.\nMade a new planet in .*chosen\.\n$/);
  expect(code).toBe(0);
});
