import { Command } from "commander";
import { loadEnvFile } from "@/lib/base/env-file";
import { counted } from "@/lib/base/text/count";

export const doctorCommand = new Command("doctor")
  .description("Check the planet's settings, database, disk, mail server and worker, and say what to mend.")
  .action(async () => {
    const { examinePlanet } = await import("@/lib/admin/doctor");
    let faults = 0;
    await examinePlanet(loadEnvFile(), (part, { verdict, text }) => {
      if (verdict === "mend") faults++;
      console.log(`${verdict === "mend" ? "MEND" : verdict.padEnd(4)}  ${part.padEnd(8)}  ${text}`);
    });
    console.log(faults === 0 ? "\nNothing needs mending." : `\n${counted(faults, "thing")} to mend.`);
    if (faults > 0) process.exitCode = 1;
  });
