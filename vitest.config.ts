import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: ["**/*.test.ts"],
    globalSetup: "test/global-setup.ts",
    maxWorkers: 2,
    env: {
      ORRERY_OFFLINE: "on",
      ORRERY_DECISION_MAIL_SECONDS: "0",
      ORRERY_ALLOW_NETWORKS: "127.0.0.0/8",
      ORRERY_LOG_LEVEL: "silent",
      DATABASE_URL: "",
    },
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
