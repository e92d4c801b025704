import { HEADINGS } from "../../html/elements";
import { type Element, element, find, hasClass, type Node, neighbour, textOf } from "../../html/tree";
import { percentDecoded } from "../../links";
import type { Place } from "./place";

const MARK_CLASS = /anchor|permalink|header-?link|heading-?(?:link|mark)|hash-?link|self-?link/i;
const SYMBOL = /^(?:[#§¶🔗⚓∞\s]|\p{Default_Ignorable_Code_Point})+$/u;
const WORDS_OF_A_MARK =
  /^[^\p{L}\d]*(?:(?:permalink|permanent link|(?:direct |anchor |copy )?link to|section titled)\b|(?:anchor|link)$|$)/iu;

/** A link from a heading to itself goes, and leaves its id. One that wraps the heading's words leaves them too. */
export function restateHeadingMark(node: Element, { heading, siblings, index }: Place): Node[] | undefined {
  const { href = "", id = node.attributes.name } = node.attributes;
  if (node.name !== "a" && !heading) return undefined;
  if (node.name !== "a")
    return hasClass(node, MARK_CLASS) && SYMBOL.test(textOf(node.children)) ? [element("span", [], { id })] : undefined;
  if (!href.includes("#")) return undefined;
  const owner =
    heading ??
    [neighbour(siblings, index, -1), neighbour(siblings, index, 1)].find((near) => near && HEADINGS.has(near.name));
  if (!owner || hasClass(node, /footnote/)) return undefined;
  const words = textOf(node.children).trim();
  const target = percentDecoded(href.slice(href.indexOf("#") + 1));
  const leadsToItself = target === owner.attributes.id || target === id || hasClass(node, MARK_CLASS);
  if (!leadsToItself && !SYMBOL.test(words)) return undefined;
  const isWholeHeading = heading !== undefined && /[\p{L}\d]/u.test(words) && words === textOf(heading.children).trim();
  const holdsPicture = find(node.children, ({ name }) => name === "img") && !hasClass(node, MARK_CLASS);
  if (!isWholeHeading && !holdsPicture && WORDS_OF_A_MARK.test(words)) return [element("span", [], { id })];
  return heading && href.startsWith("#") ? [element("span", node.children, { id })] : undefined;
}
