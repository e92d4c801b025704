import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";

/** Each command with its options, as `--help` lists them. */
async function commands(path = []) {
  const { stdout } = await promisify(execFile)(process.execPath, ["bin/orrery.js", ...path, "--help"]);
  const names = stdout.split("Commands:")[1]?.match(/(?<=^ {2})(?!help)[a-z][\w-]*/gm);
  if (names) return (await Promise.all(names.map((name) => commands([...path, name])))).flat();
  return [{ name: `orrery ${path.join(" ")}`, options: stdout.match(/(?<=^ {2}(-\w, )?)--(?!help)[\w-]+/gm) ?? [] }];
}

test("docs/commands.md has a section for each command, naming its options, and for no other", async () => {
  const sections = readFileSync("docs/commands.md", "utf8").split(/^## /m);
  const documented = new Map(
    sections.filter((text) => text.startsWith("orrery ")).map((text) => [text.split("\n")[0], text]),
  );
  const all = await commands();
  expect([...documented.keys()].sort()).toEqual(all.map(({ name }) => name).sort());
  for (const { name, options } of all) for (const option of options) expect(documented.get(name)).toContain(option);
});
