import { type Element, element, findAll, isElement, type Node, textOf } from "../html/tree";
import { oneLine, shorten } from "../text";

export const MARK = "left-out";
const ADVICE = ": see the original post";

/** The link that stands where something cannot be shown. `keepAllowed` gives it the post's address. */
export function leftOutMark(what: string): Element {
  return element("a", [what + ADVICE], { class: MARK });
}

export function isMark(node: Node | undefined): boolean {
  return isElement(node, "a") && node.attributes.class === MARK;
}

/** What the marks in a body stand for. */
export function leftOutOf(body: Node[]): string[] {
  return findAll(body, isMark).map(({ children }) => shorten(oneLine(textOf(children)).replace(ADVICE, ""), 220));
}
