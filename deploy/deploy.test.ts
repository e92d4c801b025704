import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { newFolder } from "@/test/command";

const has = (program) => spawnSync(program, ["--version"]).status === 0;

test.runIf(has("systemd-analyze"))("systemd finds nothing wrong with the unit", () => {
  const { status, stderr } = spawnSync("systemd-analyze", ["verify", "deploy/orrery.service"], { encoding: "utf8" });
  expect(stderr).not.toContain("orrery.service");
  expect(status).toBe(0);
});

test.runIf(has("docker-compose"))("Compose passes .env on, and keeps the planet on the port that it publishes", () => {
  const cwd = newFolder();
  cpSync("deploy/compose.yaml", join(cwd, "deploy", "compose.yaml"));
  writeFileSync(join(cwd, ".env"), "HOST=127.0.0.1\nPORT=8080\nCRON_SECRET='a$b'\n");
  const args = ["-f", "deploy/compose.yaml", "config", "--format=json"];
  const { environment, ports } = JSON.parse(spawnSync("docker-compose", args, { cwd, encoding: "utf8" }).stdout)
    .services.planet;
  // Compose prints a dollar sign doubled.
  expect(environment).toEqual({ HOST: "0.0.0.0", PORT: String(ports[0].target), CRON_SECRET: "a$$b" });
});
