import { type Logger, pino } from "pino";
import { config } from "./config";

/** Cuts a failed query's parameters, and the tokens in addresses, out of a library's message. */
export function withoutSecrets(message: string): string {
  return message.replace(/\nparams: [\s\S]*/, "").replace(/\b(token|code|state)(=|%3D)[^&\s"']+/gi, "$1$2…");
}

/** Drizzle's errors quote a query's parameters, which may be secrets, so only the database's own words are kept. */
export function describeError(error: unknown): { type?: string; message: string; stack?: string } {
  if (!(error instanceof Error)) return { message: String(error) };
  if ("params" in error) return describeError(error.cause ?? "A query failed");
  return { type: error.name, message: withoutSecrets(error.message), stack: withoutSecrets(error.stack ?? "") };
}

let logger: Logger | undefined;

/** JSON lines on standard error. Pass an error as `{ err }`. */
export function log(): Logger {
  logger ??= pino({ level: config().ORRERY_LOG_LEVEL, serializers: { err: describeError } }, process.stderr);
  return logger;
}
