import { names, UNSEEN } from "../html/elements";
import type { Attributes } from "../html/scan";
import { append, type Element, element, type Node, textOf } from "../html/tree";

/** HTML inside these is parsed as HTML again, which is how markup slips past sanitisers, so they keep only text. */
const TOKENS = names("mi mn mo ms mtext");
const LAYOUT = names(`menclose merror mfenced mfrac mmultiscripts mover mpadded mphantom mprescripts mroot mrow mspace
  msqrt mstyle msub msubsup msup mtable mtd mtr munder munderover none semantics`);
/** Lengths are left out: with them a formula could be moved over the page. */
const ATTRIBUTES = names(`accent accentunder close columnalign columnspan display displaystyle fence form largeop
  linethickness mathvariant movablelimits notation open rowalign rowspan separator separators stretchy symmetric`);

export function cleanMaths(math: Element): Element {
  return element("math", cleanParts(math.children, []), cleanAttributes(math.attributes));
}

function cleanParts(nodes: Node[], parts: Node[]): Node[] {
  for (const node of nodes) {
    if (typeof node === "string") append(parts, node);
    else if (TOKENS.has(node.name))
      parts.push(element(node.name, [textOf(node.children)], cleanAttributes(node.attributes)));
    else if (LAYOUT.has(node.name))
      parts.push(element(node.name, cleanParts(node.children, []), cleanAttributes(node.attributes)));
    else if (!UNSEEN.has(node.name)) cleanParts(node.children, parts);
  }
  return parts;
}

function cleanAttributes(attributes: Attributes): Attributes {
  return Object.fromEntries(
    Object.entries(attributes).filter(
      ([name, value = ""]) => ATTRIBUTES.has(name) && value.length <= 60 && !/\d.*\d/.test(value),
    ),
  );
}
