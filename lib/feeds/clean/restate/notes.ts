import { names } from "../../html/elements";
import { classes, type Element, element, find, hasClass, isElement, type Node, remove, textOf } from "../../html/tree";
import { labelOf } from "../../svg/drawing";
import { lengthOf } from "../../svg/size";
import { oneLine } from "../../text";
import { trimmed } from "../paragraphs";
import type { Place } from "./place";

/** The words that generators have for notes, and the look that each gets. */
const LOOKS = new Map(
  Object.entries({
    note: "note info information abstract summary todo example question seealso",
    tip: "tip hint success",
    warning: "warning warn caution attention important",
    danger: "danger error failure bug",
  }).flatMap(([look, words]) => words.split(" ").map((word) => [word, look] as const)),
);
const SPELLED_OUT = new Map(Object.entries({ warn: "warning", seealso: "see also", todo: "to do" }));
/** The same words as generators translate them. A title in another script gets no English word either. */
const TRANSLATED =
  /^(?:warnung|achtung|vorsicht|wichtig|hinweis|tipp|avertissement|astuce|remarque|advertencia|atención|aviso|consejo|nota|avvertimento|attenzione|waarschuwing|uwaga)$|^[^\P{L}\p{Script=Latin}]/u;
const BOXES = names("div aside section blockquote p details");
const BOX_CLASS =
  classes(`admonition(?:block)? (?:[a-z]+-)?(?:callout|alert|admonition|notice)(?:-card|-box)? custom-block hint
  starlight-aside (?:notice|prompt|callout|alert|admonition|box|block|note|is-style)[-_]+(?:note|info|tip|warning|danger|caution|important)
  note tip warning caution important danger (?:note|info|tip|warning)-?box sidebarblock message(?=.*\\bis-(?:info|warning|danger))`);
/** CSS modules add a hash to a class, and write it in any letter case. */
const MODULE_CLASS = /(?:^|\s)(?:callout|admonition|alert)_+(?:note|info|tip|warning|danger|caution)_/i;
const TITLE_CLASS = /title|heading|header|label/i;
/** GitHub's and Obsidian's way, in a generator that does not know it. */
const TYPED_KIND = /^\s*\[!(\w+)\][+-]?/;

function kindOf({ attributes }: Element): string | undefined {
  const stated = [
    attributes["data-callout"],
    attributes["data-type"],
    attributes.class ?? attributes["aria-label"],
  ].join(" ");
  const kinds = stated
    .toLowerCase()
    .split(/[^a-z]+|box/)
    .filter((word) => LOOKS.has(word));
  // Themes name the box a note or a hint, and its kind after that.
  return kinds.find((kind) => kind !== "note" && kind !== "hint") ?? kinds[0];
}

function wordFor(kind: string): string {
  return (SPELLED_OUT.get(kind) ?? kind).replace(/^./, (letter) => letter.toUpperCase());
}

/** Takes out the cell that Asciidoctor and DocBook set an icon in, and gives the icon's word. */
function takeIconWord(box: Element): string | undefined {
  const cell = find(box.children, ({ name }) => name === "td");
  if (!cell || !hasClass(cell, /icon/)) return undefined;
  const icon = find(cell.children, ({ attributes }) => Boolean(attributes.title ?? attributes.alt))?.attributes;
  const content = find(box.children, (child) => child.name === "td" && child !== cell);
  if (content) box.children = content.children;
  return oneLine(icon?.title ?? icon?.alt ?? textOf(cell.children)) || undefined;
}

/** Takes out the element that names the note, which comes before any other words. */
function takeTitle(box: Element): Node[] {
  const title = find(box.children, (child) => child.name === "summary" || hasClass(child, TITLE_CLASS));
  const words = title && oneLine(textOf(title.children));
  if (!title || !words || words.length > 200 || !oneLine(textOf(box.children)).startsWith(words)) return [];
  remove(box, (child) => child === title);
  remove(title, (child) => hasClass(child, /sr-only|screen-reader|visually-hidden/));
  const inner = find(title.children, (child) => hasClass(child, TITLE_CLASS));
  return trimmed(
    inner && oneLine(textOf(inner.children)) === oneLine(textOf(title.children)) ? inner.children : title.children,
  );
}

/** The note's title, after its word unless the title or the text opens with one. */
function headingFor(word: string | undefined, title: Node[], rest: Node[]): Node[] {
  const titleWords = oneLine(textOf(title));
  const opening = (titleWords || oneLine(textOf(rest))).slice(0, 40).toLowerCase();
  const isSaid = !word || opening.replace(/^\P{L}+/u, "").startsWith(word.toLowerCase());
  if (!titleWords) return isSaid ? [] : [word];
  if (isSaid || word === "Note" || LOOKS.has(opening) || TRANSLATED.test(opening)) return title;
  return [`${word}: `, ...title];
}

/** The word that an icon such as a warning sign has as its title. */
function wordOfIcon(node: Element): string | undefined {
  if (node.name !== "svg" && ((node.name !== "i" && node.name !== "span") || node.children.length > 0))
    return undefined;
  const word = labelOf(node);
  return LOOKS.has(word.toLowerCase()) && (lengthOf(node.attributes, "width") ?? 0) < 100 ? word : undefined;
}

/** Such an icon at the start of a paragraph becomes its word. */
export function restateNoteIcon(node: Element, { before, siblings, index }: Place): Node[] | undefined {
  const word = index <= 1 ? wordOfIcon(node) : undefined;
  if (!word || textOf(before).trim()) return undefined;
  const isSaid = textOf(siblings.slice(index + 1, index + 3))
    .trim()
    .toLowerCase()
    .startsWith(word.toLowerCase());
  return isSaid ? [] : [element("strong", [`${word}:`]), " "];
}

function takeTypedKind(quote: Element): string | undefined {
  const first = find(quote.children, ({ name }) => name === "p") ?? quote;
  const [opening] = first.children;
  const kind = typeof opening === "string" ? TYPED_KIND.exec(opening)?.[1]?.toLowerCase() : undefined;
  if (!kind || !LOOKS.has(kind) || isElement(opening)) return undefined;
  first.children[0] = opening?.replace(TYPED_KIND, "") ?? "";
  return kind;
}

/** A warning, tip or note becomes a quotation that opens with its word, which also reads well in a feed. */
export function restateNote(node: Element): Node[] | undefined {
  if (!BOXES.has(node.name) || node.attributes["data-note"]) return undefined;
  const { role, id, open } = node.attributes;
  const typed = node.name === "blockquote" ? takeTypedKind(node) : undefined;
  const isBox =
    hasClass(node, BOX_CLASS) ||
    hasClass(node, MODULE_CLASS) ||
    node.attributes["data-callout"] ||
    (node.name === "aside" && hasClass(node, /^sidebar\b/)) ||
    // Sphinx's footnotes are asides with this role, and have no kind.
    ((node.name === "aside" || role === "note") && kindOf(node) !== undefined) ||
    /^(?:doc-tip|doc-notice|alert)$/.test(role ?? "");
  if (!typed && !isBox) return undefined;
  const kind = typed ?? kindOf(node) ?? (role === "doc-tip" ? "tip" : undefined);
  const icon = find(node.children, (child) => wordOfIcon(child) !== undefined);
  const word = takeIconWord(node) ?? (icon && wordOfIcon(icon)) ?? (kind && wordFor(kind));
  remove(node, (child) => child === icon);
  const heading = headingFor(word, takeTitle(node), node.children);
  const attributes = { id, open, "data-note": LOOKS.get(word?.toLowerCase() ?? "") ?? LOOKS.get(kind ?? "") ?? "note" };
  if (node.name === "details") return [element("details", [element("summary", heading), ...node.children], attributes)];
  // Ghost sets an emoji beside the text, in an element of its own.
  for (const child of node.children)
    if (isElement(child) && hasClass(child, /callout-(?:emoji|text)/))
      Object.assign(child, element("span", [...child.children, " "]));
  return [
    element("blockquote", [element("p", [element("strong", heading)]), element("div", node.children)], attributes),
  ];
}
