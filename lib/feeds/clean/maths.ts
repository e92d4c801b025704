import { names, UNSEEN } from "../html/elements";
import type { Attributes } from "../html/scan";
import { append, type Element, element, type Node, textOf } from "../html/tree";

/** HTML inside these is parsed as HTML again, which is how markup slips past sanitisers, so they keep only text. */
const TOKENS = names("mi mn mo ms mtext");
const LAYOUT = names(`menclose merror mfenced mfrac mmultiscripts mover mpadded mphantom mprescripts mroot mrow mspace
  msqrt mstyle msub msubsup msup mtable mtd mtr munder munderover none semantics`);
const ATTRIBUTES = names(`accent accentunder close columnalign columnspan display displaystyle fence form largeop
  linethickness mathvariant movablelimits notation open rowalign rowspan separator separators stretchy symmetric data-rules`);
/** Only spacing and the size of brackets, under 10em: with other lengths a formula could be moved over the page. */
const LENGTHS = names("width lspace rspace minsize maxsize");
const SMALL_LENGTH = /^(?:0|\d?(?:\.\d{1,6})?em)$/;

export function cleanMaths(math: Element): Element {
  // A wide formula scrolls, which a keyboard must be able to do too.
  const tabindex = math.attributes.display === "block" ? "0" : undefined;
  return element("math", cleanParts(math.children, []), { ...cleanAttributes(math), tabindex });
}

function cleanParts(nodes: Node[], parts: Node[]): Node[] {
  for (const node of nodes) {
    if (typeof node === "string") append(parts, node);
    else if (TOKENS.has(node.name)) parts.push(element(node.name, [textOf(node.children)], cleanAttributes(node)));
    else if (LAYOUT.has(node.name))
      parts.push(element(node.name, cleanParts(node.children, []), cleanAttributes(node)));
    else if (!UNSEEN.has(node.name)) cleanParts(node.children, parts);
  }
  return parts;
}

function cleanAttributes({ name: owner, attributes }: Element): Attributes {
  const kept: Attributes = {};
  for (const name in attributes) {
    const value = attributes[name] ?? "";
    const isAllowed = LENGTHS.has(name)
      ? (owner === "mo" || owner === "mspace") && SMALL_LENGTH.test(value)
      : ATTRIBUTES.has(name) && value.length <= 60 && !/\d.*\d/.test(value);
    if (isAllowed) kept[name] = value;
  }
  return kept;
}
