// Bundles the command line and its threads into dist/.
import { rmSync } from "node:fs";
import { build } from "esbuild";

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
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
});
