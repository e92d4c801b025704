import { Command } from "commander";

export const restoreCommand = new Command("restore")
  .description("Load a backup into an empty planet.")
  .argument("<file>", "a file made by orrery backup, by this release or an earlier one")
  .action(async (file: string) => {
    const { withDatabase } = await import("@/db/open");
    const { releasedMigrations } = await import("@/db/connect");
    const { restore } = await import("@/lib/backup/restore");
    await withDatabase(() => restore(file, releasedMigrations()));
    console.log(`Restored ${file}. Start the planet, or restart it if it is running.`);
  });
