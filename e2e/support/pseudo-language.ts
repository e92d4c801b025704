import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { printAST } from "@formatjs/icu-messageformat-parser/printer.js";
import { packageRoot } from "@/lib/base/package-root";

/** It is filed as Arabic, so that it runs from right to left and its dates have no Latin letters either. */
export const PSEUDO_LANGUAGE = "ar";

const LETTERS = [..."ابتثجحخدذرزسشصضطظعغفقكلمنه"];

/** Each word gets letters of another script, and two fifths more of them. */
function disguise(text: string) {
  return text.replace(/[a-z]+/gi, (word) =>
    [...(word + word.slice(0, Math.ceil(word.length * 0.4))).toLowerCase()]
      .map((letter) => LETTERS[letter.charCodeAt(0) - 97])
      .join(""),
  );
}

function disguiseAll(elements) {
  for (const element of elements) {
    if (element.type === TYPE.literal) element.value = disguise(element.value);
    disguiseAll(element.children ?? []);
    for (const { value } of Object.values(element.options ?? {})) disguiseAll(value);
  }
  return elements;
}

/** Makes the pseudo-language from the English catalogues, in a folder for ORRERY_MESSAGES_DIR. */
export function writePseudoLanguage(folder: string) {
  const english = join(packageRoot(), "messages", "en");
  mkdirSync(join(folder, PSEUDO_LANGUAGE), { recursive: true });
  for (const file of readdirSync(english)) {
    const messages = Object.entries(JSON.parse(readFileSync(join(english, file), "utf8")));
    const disguised = messages.map(([key, text]) => [key, printAST(disguiseAll(parse(text)))]);
    writeFileSync(join(folder, PSEUDO_LANGUAGE, file), JSON.stringify(Object.fromEntries(disguised)));
  }
  return folder;
}
