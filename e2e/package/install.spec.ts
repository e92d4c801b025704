import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { packageRoot } from "@/lib/base/package-root";
import { rssFeed } from "../support/feeds";
import { expect, bareTest as test } from "../support/fixtures";
import { newPerson, submitNewAccount } from "../support/people";

// What npm tells its scripts about this checkout must not reach an install elsewhere.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_(local_prefix|allow_scripts))|INIT_CWD)/.test(name),
  ),
);
const npm = (cwd: string, ...args: string[]) => promisify(execFile)("npm", args, { cwd, env, maxBuffer: 2 ** 26 });

const SOURCES = {
  async "the tarball"(folder: string) {
    await npm(packageRoot(), "pack", "--pack-destination", folder);
    return [`./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`];
  },
  // npm 12 installs from git only when asked to.
  "the git repository": async () => ["--allow-git=root", `git+file://${packageRoot()}`],
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, a planet takes a blog to its front page`, async ({ createPlanet, blog, page }) => {
    const planet = await createPlanet({ ORRERY_DATA_DIR: "" });
    writeFileSync(join(planet.folder, "package.json"), "{}");
    const flags = ["--no-audit", "--no-fund", "--prefer-offline"];
    await npm(planet.folder, "install", ...flags, ...(await source(planet.folder)));
    planet.command = join(planet.folder, "node_modules", ".bin", "orrery");

    const installed = join(planet.folder, "node_modules", "orrery");
    const list = () =>
      readdirSync(installed, { recursive: true, encoding: "utf8" }).filter(
        (file) => !file.startsWith("node_modules") && statSync(join(installed, file)).isFile(),
      );
    const files = list();
    expect(existsSync(join(planet.folder, "node_modules", "typescript"))).toBe(false);
    expect(
      files.filter((file) => /(^|\/)\.env|orrery-data|\.(test|spec)\.|^(e2e|test|\.next\/cache)\//.test(file)),
    ).toEqual([]);
    const buildFolders = [packageRoot(), encodeURIComponent(packageRoot()), "_cacache"];
    const leaks = (file: string) => buildFolders.some((folder) => readFileSync(join(installed, file)).includes(folder));
    expect(files.filter(leaks)).toEqual([]);

    await planet.start();
    await planet.importFeeds([{ name: "A blog", url: blog.serve("/feed", rssFeed(blog.origin, ["Installed"])) }]);
    await planet.run(["refresh", "--all"]);
    await page.goto(/http\S+token=\S+/.exec(planet.output)[0]);
    await submitNewAccount(page, newPerson());
    await expect(page).not.toHaveURL(/token=/);
    await expect(async () => {
      await page.goto(planet.origin);
      await expect(page.getByRole("article")).toContainText("All about Installed.", { timeout: 1000 });
    }).toPass({ timeout: 60_000 });

    expect(existsSync(join(planet.folder, "orrery-data", "postgres"))).toBe(true);
    expect(list()).toEqual(files);
  });
}
