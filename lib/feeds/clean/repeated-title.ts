import { HEADINGS } from "../html/elements";
import { find, type Node, textOf } from "../html/tree";

/** Equal for a title and its heading, though only one of them has had its quotes and dashes curled. */
function titleKey(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\u200b'"`‘’“”«».–—-]/g, "");
}

/** Empties a heading that repeats the title before any other words. Returns whether other words were reached. */
export function dropRepeatedTitle(nodes: Node[], title: string): boolean {
  return nodes.some((node) => {
    if (typeof node === "string") return node.trim() !== "";
    if (!HEADINGS.has(node.name)) return dropRepeatedTitle(node.children, title);
    const words = textOf(node.children);
    if (titleKey(words) !== titleKey(title) || find(node.children, ({ name }) => name === "img"))
      return words.trim() !== "";
    node.children = [];
    return false;
  });
}
