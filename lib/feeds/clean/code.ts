import { BLOCKS } from "../html/elements";
import { type Element, element, find, type Node } from "../html/tree";
import { isClutter } from "./clutter";
import { canHighlight, highlight, isKnownLanguage } from "./highlight";

const LANGUAGE_CLASS =
  /(?:^|\s)(?:(?:language|lang|highlight-source|highlight|src)-|(?:brush|lang):\s?|(?:sourceCode|code|hljs) )([\w+#-]+)/g;

/** The language that an element states for the code in it, in any of the ways that blog engines have. */
export function statedLanguage({ name, attributes }: Element): string | undefined {
  const { class: classes = "" } = attributes;
  const stated = [attributes["data-lang"], attributes["data-language"]];
  for (const match of classes.matchAll(LANGUAGE_CLASS)) stated.push(match[1]);
  if (name === "pre" || name === "code") stated.push(classes, attributes.lang);
  return stated.map((language) => language?.toLowerCase()).find((language) => language && isKnownLanguage(language));
}

/** A block of code as its lines of text, highlighted if its language is stated and `budget` lasts. */
export function cleanCode(pre: Element, inherited: string | undefined, budget: { left: number }): Element | null {
  const code = withoutBlankEdges(linesOf(pre.children));
  if (!code) return null;
  const inner = find(pre.children, ({ name }) => name === "code");
  const language = (inner && statedLanguage(inner)) ?? statedLanguage(pre) ?? inherited;
  const highlights = language !== undefined && code.length <= budget.left && canHighlight(code);
  if (highlights) budget.left -= code.length;
  return element("pre", [element("code", highlights ? highlight(code, language) : [code], { "data-lang": language })]);
}

function linesOf(nodes: Node[]): string {
  let code = "";
  let atLineStart = true;
  for (const node of nodes) {
    if (typeof node !== "string" && isClutter(node)) continue;
    let part = typeof node === "string" ? node : node.name === "br" ? "\n" : linesOf(node.children);
    if (typeof node !== "string" && BLOCKS.has(node.name))
      part = (atLineStart ? "" : "\n") + part + (part.endsWith("\n") ? "" : "\n");
    if (part) atLineStart = part.endsWith("\n");
    code += part;
  }
  return code;
}

export function withoutBlankEdges(code: string): string {
  return code.slice(code.lastIndexOf("\n", code.length - code.trimStart().length) + 1).trimEnd();
}
