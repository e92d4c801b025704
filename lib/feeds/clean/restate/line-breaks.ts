import { BLOCKS, UNSEEN } from "../../html/elements";
import { type Element, element, hasClass, isElement, type Node } from "../../html/tree";

const KEEPS_LINES = /white-space(?:-collapse)?\s*:\s*(?:pre|break-spaces)/i;
const KEEPS_LINES_CLASS = /(?:^|\s)(?:(?:whitespace|ws)-pre|(?:text-)?pre-(?:wrap|line))/;

function withBreaks(nodes: Node[], keepsIndent: boolean): Node[] {
  return nodes.flatMap((node, index): Node[] => {
    if (isElement(node)) {
      const isExempt = node.name === "pre" || node.name === "math" || UNSEEN.has(node.name);
      if (!isExempt && !/white-space\s*:\s*no/.test(node.attributes.style ?? ""))
        node.children = withBreaks(node.children, keepsIndent);
      return [node];
    }
    const isBesideBlock = [nodes[index - 1], nodes[index + 1]].some((near) => isElement(near) && BLOCKS.has(near.name));
    if (isBesideBlock && !node.trim()) return [];
    const indented = (line: string): string =>
      keepsIndent ? line.replace(/^ +(?=\S)/, (spaces) => "\u00a0".repeat(spaces.length)) : line;
    return node.split("\n").flatMap((line, number) => (number === 0 ? [line] : [element("br"), indented(line)]));
  });
}

/** Line ends that only a style makes visible become breaks. */
export function restateLineBreaks(node: Element): undefined {
  const { style = "", class: named = "" } = node.attributes;
  if (UNSEEN.has(node.name) || !(KEEPS_LINES.test(style) || hasClass(node, KEEPS_LINES_CLASS))) return;
  node.children = withBreaks(node.children, !`${style} ${named}`.includes("pre-line"));
}
