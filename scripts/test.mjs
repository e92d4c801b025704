import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findChromium } from "../e2e/support/chromium.mjs";
import { buildIfStale, installIfMissing, runNode } from "./steps.mjs";

const PLAYWRIGHT = "node_modules/@playwright/test/cli.js";

async function installChromiumIfMissing() {
  const { chromium } = await import("@playwright/test");
  if (findChromium() || existsSync(chromium.executablePath())) return;
  console.error("No Chromium was found. Installing Playwright’s own…");
  if (spawnSync(process.execPath, [PLAYWRIGHT, "install", "chromium"], { stdio: "inherit" }).status === 0) return;
  console.error(
    "The browser tests need Chromium. Install it (Debian: sudo apt-get install chromium; macOS: brew install --cask google-chrome), or set CHROMIUM_PATH to a Chrome or Chromium program.",
  );
  process.exit(1);
}

installIfMissing();
buildIfStale();
runNode(["node_modules/vitest/vitest.mjs", "run"]);
await installChromiumIfMissing();
runNode([PLAYWRIGHT, "test"]);
