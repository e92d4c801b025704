import { existsSync } from "node:fs";
import { Command } from "commander";
import { config } from "@/lib/base/config";
import { Refusal } from "@/lib/base/refusal";

export const backupCommand = new Command("backup")
  .description("Write everything the planet stores to one file. The planet may keep running.")
  .argument("<file>", "where to write; an earlier backup of that name is replaced")
  .action(async (file: string) => {
    const { DATABASE_URL, ORRERY_DATA_DIR } = config();
    // Run from the wrong folder, this would make an empty planet and put its backup over a good one.
    if (!DATABASE_URL && !existsSync(ORRERY_DATA_DIR)) {
      throw new Refusal(`There is no planet in ${ORRERY_DATA_DIR}. Set ORRERY_DATA_DIR or DATABASE_URL to yours.`);
    }
    const { withDatabase } = await import("@/db/open");
    const { backUp } = await import("@/lib/backup/backup");
    await withDatabase(() => backUp(file));
    console.log(`Backed up to ${file}. It holds the planet’s secrets, so keep it private.`);
  });
