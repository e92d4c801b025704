import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "@/lib/base/ports";
import { expect, bareTest as test } from "./support/fixtures";

for (const signal of ["SIGINT", "SIGTERM"] as const) {
  test(`${signal} stops everything, and a restart keeps the data`, async ({ createPlanet }) => {
    const planet = await (await createPlanet()).start();
    expect(planet.site.stdout).toContain(planet.origin);
    await planet.sql`update planet set name = 'Kept'`;
    expect(await planet.site.stop(signal)).toBe(0);
    expect(planet.postmaster).toBeNull();
    expect(planet.site.stderr).toBe("");
    await planet.start();
    expect(await planet.sql`select name from planet`).toEqual([{ name: "Kept" }]);
  });
}

test("what stops a start is said in one sentence", async ({ createPlanet, blog }) => {
  const planet = await createPlanet();
  writeFileSync(join(planet.folder, "file"), "");
  const faults = [
    [{ PORT: new URL(blog.origin).port }, /^Port \d+ is taken/],
    [{ PORT: "many" }, /^PORT must be a whole number/],
    [{ ORRERY_DATA_DIR: join(planet.folder, "file", "data") }, /^The data folder .* cannot be written/],
    [{ ORRERY_DATA_DIR: "node_modules/orrery/data" }, /inside node_modules/],
    [{ DATABASE_URL: `postgres://me:hunter2@127.0.0.1:${await freePort()}/db` }, /^The database cannot be reached/],
  ] as const;
  for (const [settings, sentence] of faults) {
    const { code, stderr } = await planet.attempt(["start"], { settings });
    expect({ code, lines: stderr.trim().split("\n") }).toEqual({ code: 1, lines: [expect.stringMatching(sentence)] });
    expect(stderr).not.toContain("hunter2");
  }
});

test("a second start on the same data folder is refused, and the first runs on", async ({ createPlanet }) => {
  const planet = await (await createPlanet()).start();
  const second = await planet.attempt(["start"], { settings: { PORT: String(await freePort()) } });
  expect(second).toMatchObject({ code: 1, stderr: expect.stringContaining("already running") });
  expect((await fetch(`${planet.origin}/api/health`)).status).toBe(200);
});
