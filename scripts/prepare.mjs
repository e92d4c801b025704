// npm runs this before packing, when installing from git, and after every install in a checkout.
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { buildIfStale, installIfMissing } from "./steps.mjs";

const root = process.cwd();

/** Next names modules by their absolute paths. They are only names, so any other will do as well. */
function forgetBuildFolder() {
  // A name as short as /app gives nothing away, and would match too much.
  if (root.lastIndexOf(sep) === 0) return;
  const inside = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  const top = readdirSync(".next").map((name) => join(".next", name));
  for (const file of [...top, ...inside(".next/server"), ...inside(".next/static")]) {
    if (!/\.js(on)?$/.test(file) || !statSync(file).isFile()) continue;
    const text = readFileSync(file, "utf8");
    const neutral = text.replaceAll(root, "/orrery").replaceAll(encodeURIComponent(root), "%2Forrery");
    if (neutral !== text) writeFileSync(file, neutral);
  }
}

const { npm_command: command, INIT_CWD: calledFrom = root } = process.env;
const installingHere = command !== "pack" && command !== "publish" && `${calledFrom}${sep}`.startsWith(root + sep);
if (!installingHere) {
  installIfMissing();
  buildIfStale();
  forgetBuildFolder();
}
