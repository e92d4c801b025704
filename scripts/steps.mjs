// What the npm scripts share. It runs before anything is installed, so it uses Node alone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SOURCES = ["app", "components", "db", "lib"];
const SOURCE_FILES = ["instrumentation.ts", "proxy.ts", "next.config.ts", "postcss.config.mjs", "package-lock.json"];
const BUILD_STAMP = ".next/source-hash";

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Orrery needs Node 20.19 or later, and this is ${process.version}.`);
  process.exit(1);
}

/** Runs a Node script, and ends this process too if it fails. */
export function runNode(args, { env = {}, stdio = "inherit" } = {}) {
  const { status } = spawnSync(process.execPath, args, { stdio, env: { ...process.env, ...env } });
  if (status !== 0) process.exit(status ?? 1);
}

function readJson(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
}

export function installIfMissing() {
  const missing = Object.entries(readJson("package-lock.json").packages).some(
    ([path, { version, optional }]) => path && !optional && readJson(join(path, "package.json")).version !== version,
  );
  if (!missing) return;
  console.error("Installing dependencies…");
  const command = existsSync("node_modules") ? "npm install --no-save" : "npm ci";
  const { status } = spawnSync(`${command} --include=dev --no-audit --no-fund`, { stdio: "inherit", shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

function sourceHash() {
  const files = SOURCES.filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => !file.endsWith(".test.ts") && statSync(file).isFile());
  const hash = createHash("sha256");
  for (const file of [...files.sort(), ...SOURCE_FILES]) hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}

export function bundle() {
  runNode(["scripts/bundle.mjs"]);
}

export function buildIfStale() {
  bundle();
  const hash = sourceHash();
  const complete = process.env.NEXT_OUTPUT !== "standalone" || existsSync(".next/standalone");
  if (complete && existsSync(BUILD_STAMP) && readFileSync(BUILD_STAMP, "utf8") === hash) return;
  console.error("Building the site…");
  // Turbopack's build holds symbolic links, which `npm pack` drops.
  runNode(["node_modules/next/dist/bin/next", "build", "--webpack"], {
    env: { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" },
    stdio: ["ignore", process.stderr, process.stderr],
  });
  writeFileSync(BUILD_STAMP, hash);
}
