import { Command, Option } from "commander";
import { stopRequest } from "@/lib/base/signals";

export const startCommand = new Command("start")
  .description("Run the planet: database, site and background worker.")
  .option("--no-worker", "run the site alone, beside workers elsewhere")
  .addOption(new Option("--dev", "compile pages as they change, in a checkout").default(false).hideHelp())
  .action(async (options: { worker: boolean; dev: boolean }) => {
    const stop = stopRequest();
    const { runPlanet } = await import("@/lib/server/run-planet");
    await runPlanet(options, stop);
    // Next leaves timers and watchers behind.
    process.exit();
  });
