import { execFileSync, spawnSync } from "node:child_process";
import type { TestContext } from "vitest";

const PYTHON = "/usr/bin/python3";

/** Runs a script that reads a document with other people's parsers and prints JSON. Without them, only CI fails. */
export function readWithPython({ skip }: Pick<TestContext, "skip">, script: string, input: string) {
  const missing = spawnSync(PYTHON, ["-c", "import feedparser"]).status !== 0;
  skip(missing && !process.env.CI, "Install Debian's python3-feedparser to run this test.");
  return JSON.parse(execFileSync(PYTHON, ["-c", `import json, sys\n${script}`], { input, encoding: "utf8" }));
}
