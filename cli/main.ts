import { Command } from "commander";
import { loadEnvFile } from "@/lib/base/env-file";
import { Refusal } from "@/lib/base/refusal";
import { version } from "../package.json";
import { backupCommand } from "./backup";
import { checkCommand } from "./check";
import { importCommand } from "./import";
import { refreshCommand } from "./refresh";
import { restoreCommand } from "./restore";
import { startCommand } from "./start";
import { userCommand } from "./user";
import { workerCommand } from "./worker";

const program = new Command("orrery").description("A community planet with accounts.").version(version);
program.addCommand(startCommand);
program.addCommand(workerCommand);
program.addCommand(importCommand);
program.addCommand(refreshCommand);
program.addCommand(backupCommand);
program.addCommand(restoreCommand);
program.addCommand(checkCommand);
program.addCommand(userCommand);

try {
  loadEnvFile();
  await program.parseAsync();
} catch (error) {
  const { describeError } = await import("@/lib/base/log");
  const { message, stack = message } = describeError(error);
  console.error(error instanceof Refusal ? error.message : stack);
  // A command that failed halfway may have left threads or sockets open.
  process.exit(1);
}
