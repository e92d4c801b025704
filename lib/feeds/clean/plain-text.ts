import { BLOCKS } from "../html/elements";
import { type Node, textOf } from "../html/tree";
import { shorten } from "../text";

const TEASER_LENGTH = 300;

/** One line for each block, with code kept as it is laid out. */
export function plainText(body: Node[]): string {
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
      else if (node.name === "br" || BLOCKS.has(node.name)) {
        endLine();
        if (node.name === "pre") lines.push(textOf(node.children));
        else read(node.children);
        endLine();
      } else read(node.children);
    }
  };
  read(body);
  endLine();
  return lines.join("\n");
}

export function teaserOf(text: string): string {
  if (text.length <= TEASER_LENGTH) return text;
  const opening = text.slice(0, TEASER_LENGTH + 1);
  const sentences = /^.{100,}(?:[.!?…]["'”’»)]?(?=\s[^a-z])|[。！？](?=.))/s.exec(opening)?.[0];
  return sentences ?? shorten(opening.replaceAll("\n", " "), TEASER_LENGTH);
}
