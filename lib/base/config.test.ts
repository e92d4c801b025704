import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseConfig, settingsSchema } from "./config";

test("docs/settings.md has a row for each setting, and for no other", () => {
  const firstCells = readFileSync("docs/settings.md", "utf8").match(/^\| `[^|]+/gm);
  expect(firstCells.flatMap((cell) => cell.match(/[A-Z_]+/g)).sort()).toEqual(Object.keys(settingsSchema.shape).sort());
});

test("a bad value is named with what is allowed, and not repeated", () => {
  expect(() => parseConfig({ PORT: "0", DATABASE_URL: "mysql://me:hunter2@host" })).toThrow(
    /^PORT must be a whole number from 1 to 65535\.\nDATABASE_URL must be (?!.*hunter2)/,
  );
});

test("half of a provider's settings is refused", () => {
  expect(() => parseConfig({ AUTH_GITHUB_ID: "id" })).toThrow("AUTH_GITHUB_SECRET must be set when AUTH_GITHUB_ID is.");
});

test("spacing, letter case and a closing slash do not matter", () => {
  expect(parseConfig({ ORRERY_URL: " HTTPS://Planet.test/ ", ORRERY_OFFLINE: "ON", PORT: "" })).toMatchObject({
    ORRERY_URL: "https://planet.test",
    ORRERY_OFFLINE: true,
    PORT: 3000,
  });
});
