import { readFileSync } from "node:fs";
import { closest, distance } from "fastest-levenshtein";
import { settingsSchema } from "./config";
import { Refusal } from "./refusal";

const KNOWN: string[] = settingsSchema.keyof().options;
// `orrery start` sets this for its own worker and renderer.
const INTERNAL = "ORRERY_BEHIND_FRONT";

// A quoted value may span lines. Whatever is no setting is matched as one line of `other`.
const ENTRY =
  /[^\S\n]*(?:(?:export[ \t]+)?(?<name>[\w.-]+)[^\S\n]*=[^\S\n]*(?:(?<quote>["'`])(?<quoted>(?:(?!\k<quote>)[\s\S])*)\k<quote>[^\S\n]*(?:#[^\n]*)?|(?<bare>[^\n]*))|(?<other>[^\n]*))\n/g;

interface EnvFile {
  values: Record<string, string>;
  /** These never quote a value, which may be a secret. */
  warnings: string[];
}

function decode(bytes: Buffer): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
}

/** Reads dotenv's format. Node's own reader loses the setting after an indented line, and no library names a bad line. */
export function parseEnvFile(bytes: Buffer): EnvFile {
  const file: EnvFile = { values: {}, warnings: [] };
  const text = `${decode(bytes)}\n`;
  for (const { index, groups = {} } of text.matchAll(ENTRY)) {
    const { name, quote, quoted = "", bare, other } = groups;
    const warn = (problem: string): void => {
      file.warnings.push(`Line ${text.slice(0, index).split("\n").length} of .env ${problem}`);
    };
    if (!name) {
      if (other && !other.startsWith("#")) warn("is not understood, and was skipped. Write it as NAME=value.");
      continue;
    }
    if (Object.hasOwn(file.values, name)) warn(`sets ${name} again. The last value is used, so remove the other.`);
    if (bare === undefined) {
      file.values[name] = quote === '"' ? quoted.replaceAll("\\n", "\n") : quoted;
      continue;
    }
    if (/^["'`]/.test(bare)) warn(`has quotes that do not enclose all of ${name}, so they count as part of it.`);
    if (/^[^#]*[^\s#]#/.test(bare)) warn(`has a # that cuts ${name} short. To keep it, put the value in quotes.`);
    file.values[name] = bare.replace(/#.*/, "").trim();
  }
  return file;
}

/** Warns of each unknown ORRERY_ name, and of names in `.env` that are a slip away from a setting. */
export function unknownNameWarnings(inEnvironment: string[], inFile: string[]): string[] {
  return [...new Set([...inEnvironment, ...inFile])].flatMap((name) => {
    if (KNOWN.includes(name) || name === INTERNAL || /^(https?|no)_proxy$/.test(name)) return [];
    const upper = name.toUpperCase();
    const meant = KNOWN.find((known) => [`ORRERY_${known}`, known.replace("ORRERY_", "")].includes(upper));
    const nearest = meant ?? closest(upper, KNOWN);
    const isSlip = inFile.includes(name) && (meant || distance(upper, nearest) <= name.length / 4);
    if (!upper.startsWith("ORRERY_") && !isSlip) return [];
    return `${name} is not a setting, and does nothing. The nearest is ${nearest}.`;
  });
}

function readEnvFile(): EnvFile {
  try {
    return parseEnvFile(readFileSync(".env"));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // A folder of that name is usually a Python environment.
    if (code === "ENOENT" || code === "EISDIR") return { values: {}, warnings: [] };
    // Only an operator reads this.
    throw new Refusal(`.env cannot be read (${code}). Run Orrery as its owner, or let this user read it.`);
  }
}

/** Adds the working folder's `.env` to the environment, whose own values win. Returns what the operator should mend. */
export function loadEnvFile(): string[] {
  const { values, warnings } = readEnvFile();
  for (const [name, value] of Object.entries(values)) process.env[name] ??= value;
  return [...warnings, ...unknownNameWarnings(Object.keys(process.env), Object.keys(values))];
}
