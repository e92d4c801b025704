import { type Logger, pino } from "pino";
import { config } from "./config";

/** Drizzle's errors quote a query's parameters, which may be secrets, so only the database's own words are kept. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  if ("params" in error) return describeError(error.cause ?? "A query failed");
  return { type: error.name, message: error.message, stack: error.stack };
}

let logger: Logger | undefined;

/** JSON lines on standard error. Pass an error as `{ err }`. */
export function log(): Logger {
  logger ??= pino({ level: config().ORRERY_LOG_LEVEL, serializers: { err: describeError } }, process.stderr);
  return logger;
}
