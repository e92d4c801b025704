import { defineConfig } from "@playwright/test";
import base from "../../playwright.config";

// Apart from `npm test`, since these download every dependency and build the site again.
export default defineConfig({ ...base, testDir: ".", workers: 1, testIgnore: [], timeout: 15 * 60_000 });
