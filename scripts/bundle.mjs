// Bundles the command line and its threads into dist/.
import { readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

// These are hundreds of small files, which each process would be slow to load. Next's build holds them too.
const BUNDLED = ["drizzle-orm", "zod"];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    main: "cli/main.ts",
    "renderer-thread": "lib/server/renderer-thread.ts",
    "feed-thread": "lib/refresh/feed-thread.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  platform: "node",
  format: "esm",
  target: "node20",
});
