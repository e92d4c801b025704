import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Planet } from "@/e2e/support/planet";

/** Every script that the front page names, gzipped, but for those that Next loads on any page of any site. */
export async function ownScriptKilobytes({ origin }: Planet): Promise<number> {
  const { rootMainFiles, polyfillFiles } = JSON.parse(readFileSync(".next/build-manifest.json", "utf8"));
  const framework = new Set<string>([...rootMainFiles, ...polyfillFiles]);
  const page = await (await fetch(origin)).text();
  const own = [...new Set(page.match(/static\/chunks\/[^"\\]+\.js/g))].filter((file) => !framework.has(file));
  return own.reduce((sum, file) => sum + gzipSync(readFileSync(`.next/${decodeURIComponent(file)}`)).length, 0) / 1024;
}
