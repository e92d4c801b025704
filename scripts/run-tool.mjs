// `npm run demo` and `npm run bench`: builds what is stale, then runs that folder's main.ts in this process.
import { buildIfStale, installIfMissing } from "./steps.mjs";

const [tool] = process.argv.splice(2, 1);
installIfMissing();
buildIfStale();
const { build } = await import("esbuild");
const outfile = `.cache/${tool}.js`;
await build({
  entryPoints: [`${tool}/main.ts`],
  outfile,
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
});
await import(`../${outfile}`);
