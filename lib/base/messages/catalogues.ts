import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

import { packageRoot } from "../package-root";

/** The language that messages are written in, and that a missing one falls back to. */
export const SOURCE_LANGUAGE = "en";

const LANGUAGE_CODE = /^[a-z]{2,3}(-[A-Za-z0-9]{2,8})*$/;

function languageFolders(root: string | undefined): [string, string][] {
  if (!root || !existsSync(root)) return [];
  return readdirSync(root)
    .filter((name) => LANGUAGE_CODE.test(name))
    .map((name) => [name, join(root, name)]);
}

/** The operator's folder comes last, so it wins. It is not read through `config`, whose own refusals need messages. */
function allLanguageFolders(): [code: string, folder: string][] {
  return [join(packageRoot(), "messages"), process.env.ORRERY_MESSAGES_DIR].flatMap(languageFolders);
}

function readCatalogue(file: string): Record<string, string> {
  try {
    return JSON.parse(readFileSync(file, "utf8").trimStart());
  } catch (error) {
    process.emitWarning(`${file} cannot be read, so its messages stay in English: ${error}`);
    return {};
  }
}

let languages: string[] | undefined;

/** The languages of the interface: Orrery's own, and those that the operator added. */
export function interfaceLanguages(): string[] {
  languages ??= [...new Set(allLanguageFolders().map(([code]) => code))].sort();
  return languages;
}

/** One language's messages, by key. They are read from disk, so a language that nobody asks for takes no memory. */
export function readMessages(language: string): Map<string, string> {
  // Commands and logs use English too, and programs rely on their words, so an operator cannot change it.
  const found = allLanguageFolders().filter(([code]) => code === language);
  const folders = language === SOURCE_LANGUAGE ? found.slice(0, 1) : found;
  const messages = new Map<string, string>();
  for (const [, folder] of folders) {
    for (const file of readdirSync(folder).filter((name) => name.endsWith(".json"))) {
      const catalogue = readCatalogue(join(folder, file));
      // Weblate leaves an empty string where nothing has been translated yet.
      for (const [key, text] of Object.entries(catalogue))
        if (text) messages.set(`${basename(file, ".json")}.${key}`, text);
    }
  }
  return messages;
}
