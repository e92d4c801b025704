import { type Element, element, find } from "../html/tree";
import { codeOf } from "./code-text";
import { DIAGRAM_LANGUAGES } from "./diagram-languages";
import { canHighlight, highlight, isKnownLanguage } from "./highlight";

const LANGUAGE_CLASS =
  /(?:^|\s)(?:(?:language|lang|highlight-source|highlight|hl|src)-|(?:brush|lang):\s?|(?:sourceCode|code|hljs|highlight|syntaxhighlighter) +)([\w+#-]+)/g;

/** The language that an element states for the code in it, in any of the ways that blog engines have. */
export function statedLanguage({ name, attributes }: Element): string | undefined {
  const { class: classes = "" } = attributes;
  const stated = [attributes["data-lang"], attributes["data-language"], attributes["data-enlighter-language"]];
  for (const match of classes.matchAll(LANGUAGE_CLASS)) stated.push(match[1]);
  if (name === "pre" || name === "code") stated.push(classes, attributes.lang);
  if (classes.includes("sourceCode")) stated.push(...classes.split(" ", 6));
  return stated
    .map((language) => language?.toLowerCase().replace(/^ipython\d?$/, "python"))
    .find((language) => language && (isKnownLanguage(language) || DIAGRAM_LANGUAGES.has(language)));
}

export function languageOfBlock(pre: Element): string | undefined {
  const inner = find(pre.children, ({ name }) => name === "code");
  return (inner && statedLanguage(inner)) ?? statedLanguage(pre);
}

/** A block of code as its lines of text, highlighted if its language is stated and `budget` lasts. */
export function cleanCode(pre: Element, inherited: string | undefined, budget: { left: number }): Element | null {
  const { code, language } = codeOf(pre, languageOfBlock(pre) ?? inherited);
  if (!code) return null;
  const highlights =
    language !== undefined && isKnownLanguage(language) && code.length <= budget.left && canHighlight(code);
  if (highlights) budget.left -= code.length;
  return element("pre", [element("code", highlights ? highlight(code, language) : [code], { "data-lang": language })]);
}
