import { BLOCKS } from "../../html/elements";
import {
  classes,
  type Element,
  element,
  find,
  hasClass,
  isElement,
  type Node,
  neighbour,
  remove,
  textOf,
} from "../../html/tree";
import type { Place, Post } from "./place";

const SIDENOTE_CLASS = classes(
  "(?:side|margin)[-_]?note(?:[-_]+(?:content|text|body))? footnote-inline inline-footnote modern-footnotes-footnote__note",
);
const INLINE_SIDENOTE_CLASS = classes("aside column-margin");
const FOOTNOTE_CLASS = classes("footnote");
const TOGGLE_CLASS = /margin-toggle|(?:side|margin)[-_]?note/i;
const NUMBER_CLASS = /note[-_]+(?:number|num|marker|ref|parenthesis)/i;

function isSidenote(node: Element | undefined): boolean {
  if (!node || /^(?:label|input|a|sup)$/.test(node.name)) return false;
  if (node.name === "d-footnote") return true;
  // Some generators give this class to a reference, which is only a number.
  if (node.name === "span" && node.attributes.class === "footnote") return !isOnlyASign(node);
  return hasClass(node, SIDENOTE_CLASS) || (node.name === "span" && hasClass(node, INLINE_SIDENOTE_CLASS));
}

function isOnlyASign({ children }: Element): boolean {
  return !/\p{L}{2}/u.test(textOf(children));
}

/** The label and tick box that open a sidenote on a phone. A label with words is part of the sentence. */
function restateToggle(node: Element, { siblings, index }: Place): Node[] | undefined {
  const isToggle = hasClass(node, TOGGLE_CLASS) || isSidenote(neighbour(siblings, index, 1));
  if (!isToggle || find(node.children, isSidenote)) return undefined;
  return node.name === "input" || isOnlyASign(node) ? [] : undefined;
}

/** A footnote's number that only a style raises would read as part of the word before it. */
function isFlatReference(node: Element, parent: Element): boolean {
  const isReference =
    node.name === "a" && (node.attributes.role === "doc-noteref" || hasClass(node, /footnote-(?:anchor|ref)/));
  return isReference && parent.name !== "sup" && !find(node.children, ({ name }) => name === "sup");
}

/** Sphinx and Substack set a footnote's number beside its text with styles. Without them it would have a line of its own. */
function joinNumberToText(footnote: Element): void {
  const number = footnote.children.find((child) => isElement(child));
  const text = find(footnote.children, ({ name }) => name === "p");
  if (
    !number ||
    !text ||
    !/^(?:a|span)$/.test(number.name) ||
    find([number], (each) => each === text) ||
    !isOnlyASign(number)
  )
    return;
  footnote.children = footnote.children.filter((child) => child !== number);
  text.children.unshift({ ...number, attributes: { ...number.attributes, class: undefined } }, " ");
}

/** A sidenote leaves a number where it stood, and waits in `post.sidenotes` for the end of the post. */
export function restateSidenote(node: Element, place: Place): Node[] | undefined {
  const { post, before, parent } = place;
  if (BLOCKS.has(node.name) && hasClass(node, FOOTNOTE_CLASS)) joinNumberToText(node);
  if (isFlatReference(node, parent)) return [element("sup", [node])];
  if (node.name === "input" || node.name === "label" || hasClass(node, NUMBER_CLASS)) return restateToggle(node, place);
  if (!isSidenote(node) || find(node.children, (child) => hasClass(child, /note[-_]+(?:content|text|body)(?:\s|$)/)))
    return undefined;
  if (post.inFootnotes) return [" (", element("span", node.children), ")"];
  const previous = before.slice(-2).findLast((each) => isElement(each) || each.trim());
  const paragraph = BLOCKS.has(node.name) && isElement(previous, "p") ? previous : undefined;
  if (BLOCKS.has(node.name) && !previous) return undefined;
  const { id } = node.attributes;
  if (
    id &&
    isElement(previous) &&
    isOnlyASign(previous) &&
    find([previous], ({ attributes }) => attributes.href === `#${id}`)
  )
    previous.children = [];
  remove(
    node,
    (child) =>
      child.name === "input" || ((child.name === "label" || hasClass(child, NUMBER_CLASS)) && isOnlyASign(child)),
  );
  const number = post.sidenotes.length + 1;
  const reference = element("a", [], { href: `#sidenote-${number}`, id: `sidenote-ref-${number}` });
  post.sidenotes.push({ reference, content: [element("span", [], { id }), ...node.children] });
  paragraph?.children.push(element("sup", [reference]));
  return paragraph ? [] : [element("sup", [reference])];
}

/** The gathered sidenotes as a list. They are lettered in a post that has numbered footnotes of its own. */
export function footnotesOf({ source, sidenotes }: Post): Element {
  const hasFootnotes = find(source, ({ attributes }) => /#_?(?:fn|footnote)/.test(attributes.href ?? ""));
  const isLettered = hasFootnotes && sidenotes.length <= 26;
  const items = sidenotes.map(({ reference, content }, index) => {
    reference.children = [isLettered ? String.fromCharCode(97 + index) : String(index + 1)];
    const back = element("a", ["↩︎"], { href: `#${reference.attributes.id}`, title: "Back to the text" });
    return element("li", [...content, " ", back], { id: `sidenote-${index + 1}` });
  });
  return element("div", [element("hr"), element("ol", items, { type: isLettered ? "a" : undefined })]);
}
