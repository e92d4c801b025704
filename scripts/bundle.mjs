// Bundles the command line and the feed-reading thread into dist/.
import { build } from "esbuild";

await build({
  entryPoints: { main: "cli/main.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
});
