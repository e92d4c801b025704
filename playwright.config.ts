import { defineConfig } from "@playwright/test";
import { findChromium } from "./e2e/support/chromium.mjs";

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  testIgnore: "package/**",
  // Each test runs a planet and a browser, which between them keep about one core busy.
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: findChromium(),
      // Nothing but loopback resolves, addresses included, so no page can reach another host.
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.*, EXCLUDE localhost", "--no-proxy-server"],
    },
  },
});
