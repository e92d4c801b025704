import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { connection } from "@/db/client";
import { categoryDirectory } from "@/lib/rivers/directory";
import { entry, feedXml, makeSite, titles } from "@/test/blogs";
import { useDatabase } from "@/test/database";

useDatabase();

const folder = mkdtempSync(join(tmpdir(), "orrery-import-"));
const file = join(folder, "list.opml");
afterAll(() => rmSync(folder, { recursive: true }));

async function orrery(args, DATABASE_URL = connection().url) {
  const env = { ...process.env, DATABASE_URL, ORRERY_DATA_DIR: folder };
  return (await promisify(execFile)(process.execPath, ["bin/orrery.js", ...args], { env })).stdout;
}

function writeList(origin) {
  const outline = (name) => `<outline text="${name}" xmlUrl="${origin}/${name}"/>`;
  writeFileSync(
    file,
    `<opml><body><outline text="People">${outline("good")}${outline("dead")}</outline></body></opml>`,
  );
}

test("import adds blogs without fetching, and refresh brings their posts and lists failures", async () => {
  const site = await makeSite();
  site.serve("/good", feedXml([entry("Post")]));
  writeList(site.origin);
  expect(await orrery(["import", file])).toContain("Added 2 blogs; 0 already here");
  expect(await orrery(["import", file])).toContain("Added 0 blogs; 2 already here");
  expect(site.requests).toEqual([]);

  expect(await orrery(["refresh"])).toMatch(/Failed: dead .*404.*Checked 2 blogs: 1 new post, 0 unchanged, 1 failed/s);
  expect(await titles()).toEqual(["Post"]);
  expect(await orrery(["refresh", "--all"])).toContain("Checked 2 blogs: 0 new posts, 1 unchanged");
});

test("--category adds a list's blogs to a category, members too", async () => {
  writeList("http://127.0.0.1:9");
  await orrery(["import", file]);
  await orrery(["import", "--category", "Project Planets", file]);
  expect((await categoryDirectory()).find(({ slug }) => slug === "project-planets")?.blogCount).toBe(2);
});

test("a dry run needs no database", async () => {
  writeList("http://blog.test");
  const { blogs } = JSON.parse(await orrery(["import", "--dry-run", "--json", file], "postgres://127.0.0.1:1/none"));
  expect(blogs[0]).toMatchObject({ feedUrl: "http://blog.test/good", name: "good", category: "People" });
});

test("a missing file gets one sentence", async () => {
  const failure = { code: 1, stderr: expect.stringMatching(/^.*no such file.*\n$/) };
  await expect(orrery(["import", join(folder, "none.opml")])).rejects.toMatchObject(failure);
});
