import { BLOCKS, HEADINGS, names } from "../html/elements";
import { append, type Element, element, findAll, isElement, type Node, remove } from "../html/tree";
import { arrangeDefinitions, arrangeList, gatherStrayItems } from "./lists";
import { isMark } from "./marks";
import { hasContent, holdsBlock, inParagraphs, isWorthKeeping, paragraph, trimmed } from "./paragraphs";
import { arrangeTable } from "./tables";

/** Where nodes stand. Browsers move an element that is out of place, so none is left so. */
interface Place {
  /** Inside a paragraph or a heading, where no block may be. */
  inLine: boolean;
  inLink: boolean;
}

/** Already in their final form. */
const FINISHED = names("img audio video math br wbr hr");
/** Reaching `arrange` means that these are not directly in the element they belong to. */
const STRAY_BLOCKS = names("caption thead tbody tfoot tr td th dt dd summary");

/** Valid, tidy HTML from allowed elements: a browser parses it back to this very tree. */
export function arrangeBody(nodes: Node[]): Node[] {
  return inParagraphs(arrange(nodes, { inLine: false, inLink: false }));
}

function arrange(nodes: Node[], place: Place): Node[] {
  const arranged: Node[] = [];
  for (const node of place.inLine ? nodes : gatherStrayItems(nodes)) {
    if (typeof node === "string") append(arranged, node);
    else for (const part of arrangeElement(node, place)) if (!isThirdBreak(arranged, part)) append(arranged, part);
  }
  return arranged;
}

/** One empty line is kept of the many that authors use for spacing. */
function isThirdBreak(before: Node[], node: Node): boolean {
  if (!isElement(node, "br")) return false;
  const shown = before.slice(-4).filter((earlier) => isElement(earlier) || earlier.trim());
  return isElement(shown.at(-1), "br") && isElement(shown.at(-2), "br");
}

function arrangeElement(node: Element, place: Place): Node[] {
  const { name, attributes, children } = node;
  if (place.inLine && BLOCKS.has(name))
    return [" ", ...arrange(name === "pre" ? plainCode(node) : children, place), " "];
  if (FINISHED.has(name)) return [node];
  if (!BLOCKS.has(name)) return arrangeInline(node, place);

  const inside = (nodes: Node[]): Node[] => trimmed(arrange(nodes, place));
  if (name === "pre") return [element(name, children, { tabindex: "0" })];
  if (name === "table") return arrangeTable(node, inside);
  if (name === "ul" || name === "ol") return arrangeList(node, inside);
  if (name === "dl") return arrangeDefinitions(node, inside) ?? arrangeDivision(node, place);
  if (name === "details") return arrangeDetails(node, place);
  if (name === "div" || STRAY_BLOCKS.has(name)) return arrangeDivision(node, place);

  const isLine = name === "p" || HEADINGS.has(name);
  const content = trimmed(arrange(children, { ...place, inLine: isLine }));
  if (!hasContent(content)) return anchorsOnly(node, content);
  if (name === "p") return [paragraph(content, attributes)];
  return [element(name, name === "blockquote" ? inParagraphs(content) : content, attributes)];
}

function plainCode(pre: Element): Node[] {
  return pre.children.map((code) => (isElement(code) ? element("code", code.children) : code));
}

function arrangeInline(node: Element, place: Place): Node[] {
  const { attributes } = node;
  const isLink = node.name === "a" && attributes.href !== undefined && !place.inLink;
  const marks = isLink ? findAll(node.children, isMark) : [];
  if (marks.length > 0) {
    // A mark is a link itself, so it follows the link that it stood in.
    remove(node, isMark);
    return arrange([node, ...marks], place);
  }
  const content =
    node.name === "ruby"
      ? arrangeRuby(node.children, place)
      : arrange(node.children, { ...place, inLink: place.inLink || isLink });
  const isMeaningless =
    node.name === "span" || node.name === "rt" || node.name === "rp" || (node.name === "a" && !isLink);
  if (!hasContent(content)) return attributes.id ? [element("span", [], { id: attributes.id }), ...content] : content;
  if (!isMeaningless) return [element(node.name, content, attributes)];
  const { lang, dir, id } = attributes;
  return lang || dir || id ? [element("span", content, { lang, dir, id })] : content;
}

function arrangeRuby(children: Node[], place: Place): Node[] {
  const inLine = { ...place, inLine: true };
  const parts: Node[] = [];
  for (const child of children) {
    const isNote = isElement(child) && (child.name === "rt" || child.name === "rp") && hasContent(child.children);
    if (isNote) parts.push(element(child.name, arrange(child.children, inLine)));
    else for (const part of arrange([child], inLine)) append(parts, part);
  }
  return parts;
}

/** Without their styles, divisions only mark paragraphs. One stays for the sake of its id, language or direction. */
function arrangeDivision(node: Element, place: Place): Node[] {
  const { lang, dir, id } = node.attributes;
  const content = inParagraphs(arrange(node.children, place));
  if (!hasContent(content)) return anchorsOnly(node, content);
  return lang || dir || id ? [element("div", content, { lang, dir, id })] : content;
}

function arrangeDetails({ attributes, children }: Element, place: Place): Node[] {
  const summary = children.find((child) => isElement(child, "summary"));
  const label = isElement(summary) ? trimmed(arrange(summary.children, { inLine: true, inLink: true })) : [];
  const rest = inParagraphs(
    arrange(
      children.filter((child) => child !== summary),
      place,
    ),
  );
  if (!isWorthKeeping(label) && !isWorthKeeping(rest)) return [];
  return [element("details", [element("summary", hasContent(label) ? label : ["Details"]), ...rest], attributes)];
}

/** What is left of an empty block: the places in it that links may jump to. */
function anchorsOnly({ attributes: { id } }: Element, content: Node[]): Node[] {
  const anchors = content.filter((node) => isElement(node) && isWorthKeeping([node]) && !holdsBlock([node]));
  return id ? [element("span", [], { id }), ...anchors] : anchors;
}
