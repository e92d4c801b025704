import { BLOCKS, names } from "../html/elements";
import { type Element, find, isElement, type Node, textOf } from "../html/tree";
import { shorten } from "../text";
import { DIAGRAM_LANGUAGES } from "./diagram-languages";
import { isMark } from "./marks";
import { mathsAsText } from "./maths-as-text";

const TEASER_LENGTH = 300;
const CODE_AND_QUOTES = names("pre code kbd samp var blockquote q cite");

/** One line for each block, with code kept as it is laid out. Marks are the planet's words, and so are not in it. */
export function plainText(body: Node[], omit?: (node: Element) => boolean): string {
  const lines: string[] = [];
  let line = "";
  const endLine = (): void => {
    const words = line.replace(/\s{2,}|[^\S ]/g, " ").trim();
    if (words) lines.push(words);
    line = "";
  };
  const read = (nodes: Node[]): void => {
    for (const node of nodes) {
      if (typeof node === "string") line += node;
      else if (node.name === "math") line += mathsAsText(node);
      else if (omit?.(node)) line += isUnreadTex(node) ? "…" : "";
      else if (node.name === "br" || BLOCKS.has(node.name)) {
        endLine();
        if (node.name === "pre") lines.push(textOf(node.children));
        else read(node.children);
        endLine();
      } else if (node.attributes.class === "formula") line += "…";
      else read(isMark(node) ? [" "] : node.children);
    }
  };
  read(body);
  endLine();
  return lines.join("\n");
}

function isUnreadTex({ name, attributes }: Element): boolean {
  return name === "code" && attributes.class === "tex";
}

function isSource(node: Element): boolean {
  const [first] = node.children;
  if (node.name === "pre") return isElement(first) && DIAGRAM_LANGUAGES.has(first.attributes["data-lang"] ?? "");
  return isUnreadTex(node);
}

function isFootnoteSign(node: Element): boolean {
  if (node.name !== "sup" && node.name !== "a") return false;
  const link = find([node], ({ attributes }) => attributes.href?.startsWith("#") === true);
  if (!link) return false;
  return node.name === "sup" || isElement(node.children[0], "sup") || textOf(node.children).startsWith("↩");
}

/** The plain text without the source of formulas and diagrams, for teasers and excerpts. */
export function proseOf(body: Node[]): string {
  return plainText(body, isSource);
}

/** `text` is the body's plain text, which will do for most bodies. */
export function ownWordsOf(body: Node[], text: string): string {
  const isBorrowed = (node: Element): boolean => CODE_AND_QUOTES.has(node.name);
  return find(body, isBorrowed) ? plainText(body, isBorrowed) : text;
}

/** `text` is the body's plain text. Captions read badly without their pictures, unless they are all that there is. */
export function teaserOf(body: Node[], text: string): string {
  const readsBadly = (node: Element): boolean => node.name === "figcaption" || isSource(node) || isFootnoteSign(node);
  return openingOf(find(body, readsBadly) ? plainText(body, readsBadly) || proseOf(body) : text);
}

function openingOf(text: string): string {
  if (text.length <= TEASER_LENGTH) return text;
  const opening = text.slice(0, TEASER_LENGTH + 1);
  const sentences = /^.{100,}(?:[.!?…]["'”’»)]?(?=\s[^a-z])|[。！？](?=.))/s.exec(opening)?.[0];
  return sentences ?? shorten(opening.replaceAll("\n", " "), TEASER_LENGTH);
}
