import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The folder that Orrery is checked out or installed in. */
export function packageRoot(): string {
  // Next's bundle is CommonJS, and its bundler would put the build machine's path in place of import.meta.
  let folder = typeof __dirname === "string" ? __dirname : import.meta.dirname;
  while (!existsSync(join(folder, "bin", "orrery.js"))) {
    if (folder === dirname(folder)) throw new Error("Orrery's own folder was not found above its code.");
    folder = dirname(folder);
  }
  return folder;
}
