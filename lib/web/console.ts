import { stripVTControlCharacters } from "node:util";
import { log, withoutSecrets } from "@/lib/base/log";

/** Next and Auth.js print errors whole. This puts them in the log instead, which leaves secrets out. */
export function sendConsoleToLog(): void {
  for (const level of ["warn", "error"] as const) {
    console[level] = (...parts: unknown[]): void => {
      const words = parts.filter((part) => typeof part === "string").join(" ");
      const message = withoutSecrets(stripVTControlCharacters(words)).replace(/^[\s⨯⚠]+/, "");
      log()[level]({ err: parts.find((part) => part instanceof Error) }, message || "A request failed");
    };
  }
}
