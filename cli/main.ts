import { Command } from "commander";
import { isDiskFull } from "@/lib/base/disk";
import { loadEnvFile } from "@/lib/base/env-file";
import { Refusal } from "@/lib/base/refusal";
import { version } from "../package.json";
import { backupCommand } from "./backup";
import { checkCommand } from "./check";
import { doctorCommand } from "./doctor";
import { importCommand } from "./import";
import { importPostsCommand } from "./import-posts";
import { refreshCommand } from "./refresh";
import { restoreCommand } from "./restore";
import { startCommand } from "./start";
import { userCommand } from "./user";
import { workerCommand } from "./worker";

const program = new Command("orrery").description("A community planet with accounts.").version(version);
program.addCommand(startCommand);
program.addCommand(workerCommand);
program.addCommand(importCommand);
program.addCommand(importPostsCommand);
program.addCommand(refreshCommand);
program.addCommand(backupCommand);
program.addCommand(restoreCommand);
program.addCommand(checkCommand);
program.addCommand(userCommand);
program.addCommand(doctorCommand);

// A log that cannot be written, as on a full disk, must not end the planet.
process.stderr.on("error", () => {});

try {
  const warnings = loadEnvFile();
  // The doctor lists these itself, and a planet's own worker would repeat them.
  const isQuiet = process.argv[2] === "doctor" || process.env.ORRERY_BEHIND_FRONT;
  if (!isQuiet) for (const warning of warnings) console.error(warning);
  await program.parseAsync();
} catch (error) {
  const { describeError } = await import("@/lib/base/log");
  const { message, stack = message } = describeError(error);
  if (isDiskFull(error)) console.error(`The disk is full (${message}). Make room, and run this again.`);
  else console.error(error instanceof Refusal ? error.message : stack);
  // A command that failed halfway may have left threads or sockets open.
  process.exit(1);
}
