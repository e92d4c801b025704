import { execFile } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { packageRoot } from "@/lib/base/package-root";
import { rssFeed } from "../support/feeds";
import { expect, bareTest as test } from "../support/fixtures";

test("with only the files that Next traces, a planet migrates and reads a feed", async ({ createPlanet, blog }) => {
  const env = { ...process.env, NEXT_OUTPUT: "standalone" };
  await promisify(execFile)("npm", ["run", "build"], { cwd: packageRoot(), env });
  const host = await (await createPlanet()).start("--no-worker");
  await host.sql`create database outside`;
  const planet = await createPlanet({
    DATABASE_URL: host.databaseUrl.replace(/postgres$/, "outside"),
    CRON_SECRET: "s",
    HOSTNAME: "127.0.0.1",
  });
  // The copy lies outside the checkout, so nothing is found in the folders above it.
  const site = join(planet.folder, "site");
  cpSync(join(packageRoot(), ".next", "standalone"), site, {
    recursive: true,
    filter: (file) => !/\/\.env/.test(file),
  });
  planet.site = planet.launch(join(site, "server.js"), []);
  await planet.untilHealthy();

  await planet.importFeeds([{ name: "A blog", url: blog.serve("/feed", rssFeed(blog.origin, ["Traced"])) }]);
  const cron = await fetch(`${planet.origin}/api/cron/refresh`, { headers: { authorization: "Bearer s" } });
  expect(cron.status, planet.output).toBe(200);
  expect(await (await fetch(planet.origin)).text(), planet.output).toContain("All about Traced.");
});
