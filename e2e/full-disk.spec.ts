import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { rssFeed } from "./support/feeds";
import { expect, bareTest as test } from "./support/fixtures";
import { addPerson, signIn } from "./support/people";

const soon = (read) => expect.poll(read, { timeout: 60_000 });

function fill(file: string) {
  expect(() => {
    for (;;) appendFileSync(file, Buffer.alloc(2 ** 20));
  }).toThrow(/ENOSPC/);
}

test("on a full disk pages are served, the cause is named, and work resumes with room", async ({
  createPlanet,
  blog,
  browser,
}) => {
  test.setTimeout(240_000);
  const planet = await createPlanet();
  const disk = planet.env.ORRERY_DATA_DIR;
  mkdirSync(disk);
  test.skip(
    spawnSync("mount", ["-t", "tmpfs", "-o", "size=192m", "tmpfs", disk]).status !== 0,
    "Only root can mount a small disk.",
  );
  try {
    await planet.importFeeds([{ name: "A blog", url: blog.serve("/feed", rssFeed(blog.origin, ["Before"])) }]);
    await planet.start();
    expect(planet.site.stdout).toMatch(/The data is in .*PostgreSQL \d+/);
    const page = await browser.newPage({ baseURL: planet.origin });
    await signIn(page, await addPerson(planet, "admin"));
    const read = async (path) => (await page.request.get(path)).text();
    const health = async () => (await page.request.get("/api/health")).json();
    await soon(() => read("/search?q=before")).toContain("All about");

    // Whatever filled the disk also takes the room that the planet frees.
    fill(join(disk, "ballast"));
    await soon(() => planet.site.stderr).toContain("the worker rests");
    fill(join(disk, "ballast"));
    await soon(health).toEqual({
      ok: true,
      problem: expect.stringContaining("disk that holds the data folder is full"),
    });
    for (const path of ["/", "/timeline", "/atom.xml", "/search?q=before"])
      await soon(() => read(path)).toContain("All about");
    await page.goto("/admin");
    await expect(page.getByText("the data folder is full")).toBeVisible();
    expect((await planet.attempt(["refresh"])).stderr).toMatch(/disk.* is full/);
    expect((await planet.attempt(["doctor"])).stdout).toMatch(/MEND +Disk/);

    await planet.site.stop();
    await planet.start();
    expect(await read("/")).toContain("All about Before.");

    blog.serve("/feed", rssFeed(blog.origin, ["After", "Before"]));
    rmSync(join(disk, "ballast"));
    await planet.sql`update blogs set next_check_at = now()`;
    await soon(health).toEqual({ ok: true });
    await soon(() => read("/")).toContain("All about After.");
    await page.close();
  } finally {
    await planet.site?.stop();
    execFileSync("umount", ["--lazy", disk]);
  }
});
