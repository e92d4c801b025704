import { Command } from "commander";

export const backupCommand = new Command("backup")
  .description("Write everything the planet stores to one file. The planet may keep running.")
  .argument("<file>", "where to write; an earlier backup of that name is replaced")
  .action(async (file: string) => {
    const { withDatabase } = await import("@/db/open");
    const { backUp } = await import("@/lib/backup/backup");
    const holds = await withDatabase(() => backUp(file), { existing: true });
    console.log(`Backed up to ${file}: ${holds}. It holds the planet’s secrets, so keep it private.`);
  });
