import { existsSync, readFileSync } from "node:fs";
import { parseEnv } from "node:util";

/** Node's own reader takes a byte order mark for part of the first name, and cannot read what PowerShell writes. */
export function parseEnvFile(bytes: Buffer): NodeJS.Dict<string> {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return parseEnv(new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n")) as NodeJS.Dict<string>;
}

/** Adds the working folder's `.env` to the environment, whose own values win. */
export function loadEnvFile(): void {
  if (!existsSync(".env")) return;
  for (const [name, value] of Object.entries(parseEnvFile(readFileSync(".env")))) process.env[name] ??= value;
}
