import { accessSync, constants, mkdirSync } from "node:fs";
import { sep } from "node:path";
import { Refusal } from "./refusal";

/** Creates the data folder, private to its owner, or says why it cannot be used. */
export function prepareDataFolder(folder: string): void {
  if (folder.split(sep).includes("node_modules")) {
    // Only an operator reads this.
    throw new Refusal(`The data folder ${folder} is inside node_modules, which npm erases: set ORRERY_DATA_DIR.`);
  }
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK | constants.X_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // Only an operator reads this.
    throw new Refusal(`The data folder ${folder} cannot be written (${code}): set ORRERY_DATA_DIR to one that can.`);
  }
}
