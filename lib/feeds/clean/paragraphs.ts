import { BLOCKS, names } from "../html/elements";
import type { Attributes } from "../html/scan";
import { append, type Element, element, find, isElement, type Node, textOf } from "../html/tree";
import { withoutBlankEdges } from "./code-text";

const SHOWN_WHEN_EMPTY = names("img audio video math hr");

/** Whether a reader would see anything. */
export function hasContent(nodes: Node[]): boolean {
  return nodes.some((node) =>
    typeof node === "string" ? /[^\s\u200b]/.test(node) : SHOWN_WHEN_EMPTY.has(node.name) || hasContent(node.children),
  );
}

/** Whether the nodes show something, or are a place that a link may jump to. */
export function isWorthKeeping(nodes: Node[]): boolean {
  return hasContent(nodes) || find(nodes, ({ attributes }) => attributes.id !== undefined) !== undefined;
}

export function holdsBlock(nodes: Node[]): boolean {
  return find(nodes, ({ name }) => BLOCKS.has(name)) !== undefined;
}

/** Without the white space and line breaks at either end. */
export function trimmed(nodes: Node[]): Node[] {
  const shows = (node: Node): boolean => (typeof node === "string" ? node.trim() !== "" : node.name !== "br");
  const kept = nodes.slice(Math.max(0, nodes.findIndex(shows)), nodes.findLastIndex(shows) + 1);
  const first = kept[0];
  if (typeof first === "string") kept[0] = first.trimStart();
  const last = kept.at(-1);
  if (typeof last === "string") kept[kept.length - 1] = last.trimEnd();
  return kept;
}

/** A paragraph, unless it is nothing but several lines of code, which its blog's styles showed as a block. */
export function paragraph(content: Node[], attributes?: Attributes): Element {
  const [only] = content;
  const isCode =
    content.length === 1 &&
    isElement(only, "code") &&
    !only.attributes.class &&
    only.children.every((child) => !isElement(child) || child.name === "br");
  const code = isCode ? withoutBlankEdges(textOf(only.children.map(withoutSourceBreak))) : "";
  return code.includes("\n")
    ? element("pre", [element("code", [code])], { tabindex: "0" })
    : element("p", content, attributes);
}

/** Editors write a line end after each <br>, which would double the lines of code. */
function withoutSourceBreak(node: Node, index: number): Node {
  return index > 0 && typeof node === "string" ? node.replace(/^\n/, "") : node;
}

/** Puts the loose text between blocks into paragraphs. A blank line starts a new one, as it does in blog editors. */
export function inParagraphs(nodes: Node[]): Node[] {
  const blocks: Node[] = [];
  let run: Node[] = [];
  const endRun = (): void => {
    if (hasContent(run)) blocks.push(paragraph(trimmed(run)));
    else for (const node of run) if (isElement(node) && isWorthKeeping([node])) blocks.push(node);
    run = [];
  };
  for (const node of nodes) {
    if (typeof node === "string") {
      for (const [index, part] of node.split(/\n[ \t]*\n/).entries()) {
        if (index > 0) endRun();
        append(run, part);
      }
    } else if (holdsBlock([node])) {
      endRun();
      blocks.push(node);
    } else run.push(node);
  }
  endRun();
  return blocks;
}
