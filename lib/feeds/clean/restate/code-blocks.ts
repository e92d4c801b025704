import {
  classes,
  type Element,
  element,
  find,
  findAll,
  hasClass,
  isElement,
  type Node,
  neighbour,
  remove,
  textOf,
} from "../../html/tree";
import { oneLine, shorten } from "../../text";
import { languageOfBlock, statedLanguage } from "../code";
import { isGutter, isOnlyNumbers, TOOLBAR_CLASS } from "../code-text";
import { DIAGRAM_LANGUAGES } from "../diagram-languages";
import { isMark, leftOutMark } from "../marks";
import type { Place } from "./place";

const TITLE_CLASS = /file-?name(?:-file)?(?:\s|$)|code-?(?:block)?[-_]*(?:title|caption)|^title$|org-src-name/i;
const LABEL_CLASS = classes("lang language-(?:id|label|name) code-?lang(?:uage)? code-(?:header|actions) sr-only");
/** A notebook's "In [1]:" and "Out[1]:". */
const PROMPT_CLASS = classes("prompt jp-(?:Input|Output)Prompt");
const CODE_TABLE_CLASS = /highlight|code|hljs|lntable|linenot|rouge|crayon|syntax|blob/i;
const MONOSPACED_LINES = /^(?=.*white-space\s*:\s*pre)(?=.*font-family\s*:[^;]*(?:mono|consolas|courier|menlo))/is;
/** GeSHi lays code out with line breaks and no-break spaces, in no `pre`. */
const FLOWING_CODE_CLASS = classes("codecolorer geshifilter-\\w+");
const FILE_ATTRIBUTES = [
  "data-filename",
  "data-file",
  "data-title",
  "data-name",
  "data-label",
  "data-enlighter-title",
  "filename",
  "file",
  "title",
];

function isPre({ name }: Element): boolean {
  return name === "pre";
}

function holdsCode(node: Element): boolean {
  return find([node], isPre) !== undefined;
}

function captioned(title: string | undefined, block: Element): Element {
  const words = shorten(oneLine(title ?? ""), 200);
  return words ? element("figure", [element("figcaption", [words]), block]) : block;
}

/** The cells that hold the code, if a table sets code beside its line numbers. */
function codeCells(table: Element, isInPre: boolean): Element[] | undefined {
  const rows = findAll(table.children, ({ name }) => name === "tr")
    .map((row) => row.children.filter((cell) => isElement(cell, "td")))
    .filter((cells) => cells.length > 0);
  const cells = rows.flatMap(([numbers, code, more]) =>
    numbers && code && !more && isOnlyNumbers(numbers) ? [code] : [],
  );
  const [[gutter, code] = []] = rows;
  if (!gutter || !code || cells.length !== rows.length) return undefined;
  const isMarked = isGutter(gutter) || hasClass(code, CODE_TABLE_CLASS) || hasClass(table, CODE_TABLE_CLASS);
  const isOneBlock =
    rows.length === 1 && holdsCode(code) && (holdsCode(gutter) || /\d\s+\d/.test(textOf(gutter.children)));
  return isInPre || isMarked || isOneBlock ? cells : undefined;
}

/** Outside a `pre`, the line ends of the markup are not those of the code. */
function withoutMarkupLineEnds(nodes: Node[]): Node[] {
  return nodes.map((node) =>
    typeof node === "string" ? node.replace(/\r?\n/g, "") : { ...node, children: withoutMarkupLineEnds(node.children) },
  );
}

/** One block from the cells, without the white space that lays out their markup. */
function blockOf(cells: Element[], table: Element): Element {
  const [first] = cells;
  const blocks = cells.length === 1 && first ? findAll(first.children, isPre) : [];
  if (blocks.length === 1 && blocks[0]) return blocks[0];
  const lines = cells.flatMap((cell) => {
    const inner = findAll(
      cell.children,
      (child) => /^(?:div|pre)$/.test(child.name) && !find(child.children, ({ name }) => name === "div"),
    );
    return inner.length > 0 ? inner : [element("div", cell.children, { class: cell.attributes.class })];
  });
  const flows = blocks.length === 0 && find(lines, ({ name }) => name === "br");
  return element("pre", flows ? withoutMarkupLineEnds(lines) : lines, {
    "data-lang": statedLanguage(table) ?? table.attributes["data-tagsearch-lang"],
  });
}

function restateTable(table: Element, place: Place): Node[] | undefined {
  const cells = codeCells(table, false);
  if (!cells) return undefined;
  const title = find(table.children, ({ name }) => name === "th" || name === "caption");
  const block = element("div", restatePre(blockOf(cells, table), place), {
    class: table.attributes.class?.replace(TITLE_CLASS, ""),
  });
  return [captioned(title && textOf(title.children), block)];
}

/** A diagram's source is followed by a link to where it is drawn, which an upstream planet may have added already. */
function withMark(block: Element, { siblings, index, link }: Place): Node[] {
  if (link) return [block];
  const next = neighbour(siblings, index, 1);
  return isMark(next) || isMark(next?.children[0]) ? [block] : [block, element("p", [leftOutMark("Drawn diagram")])];
}

function diagramLanguage(node: Element): string | undefined {
  const named = node.attributes.class?.split(/\s+/, 9).find((name) => name !== "dot" && DIAGRAM_LANGUAGES.has(name));
  const language = named ?? (node.name === "pre" ? languageOfBlock(node) : statedLanguage(node));
  return language && DIAGRAM_LANGUAGES.has(language) ? language : undefined;
}

/** Takes the name of a block's file from the attribute that the blog's styles would print. */
function takeFileName(node: Element): string | undefined {
  const name = FILE_ATTRIBUTES.find((each) => node.attributes[each] && (each !== "title" || !hasClass(node, /brush:/)));
  const value = name && node.attributes[name];
  if (name) delete node.attributes[name];
  return value ?? /brush:.*; title: ([^;]+);/.exec(node.attributes.class?.slice(0, 300) ?? "")?.[1];
}

function restatePre(pre: Element, place: Place): Node[] {
  const code = find(pre.children, ({ name }) => name === "code");
  const diagram = diagramLanguage(pre);
  const title = pre.children.find((child) => hasClass(child, /^code-title$/));
  const fileName = [takeFileName(pre), code && takeFileName(code), title && textOf([title])].find(Boolean);
  const table = find(pre.children, ({ name }) => name === "table");
  const cells = table && codeCells(table, true);
  const language = diagram ?? languageOfBlock(pre);
  const block = cells ? element("pre", blockOf(cells, table).children) : pre;
  if (language) block.attributes["data-lang"] = language;

  const titled = captioned(isElement(place.before.at(-1), "figcaption") ? undefined : fileName, block);
  return diagram && titled === block ? withMark(block, place) : [titled];
}

/** Asciidoctor explains a block's callouts in a table of numbers and sentences. */
function calloutList({ children }: Element): Node[] | undefined {
  const rows = findAll(children, ({ name }) => name === "tr");
  const items = rows.map((row) => element("li", row.children.findLast((cell) => isElement(cell, "td"))?.children));
  return items.length > 0 ? [element("ol", items)] : undefined;
}

/** A title, a toolbar or a gutter that stands beside a block. */
function restateBesideCode(node: Element, { siblings, index }: Place): Node[] | undefined {
  const isTitle = hasClass(node, TITLE_CLASS);
  if (!isTitle && !hasClass(node, TOOLBAR_CLASS) && !hasClass(node, LABEL_CLASS) && !isGutter(node)) return undefined;
  const near = siblings.slice(Math.max(0, index - 4), index + 5).filter((each) => isElement(each));
  if (!near.some((each) => each !== node && holdsCode(each))) return undefined;
  const text = oneLine(textOf(node.children));
  if (text.length > 120 && !isGutter(node)) return undefined;
  const title = isTitle ? node : find(node.children, (child) => hasClass(child, TITLE_CLASS));
  const next = neighbour(siblings, index, 1);
  if (!title && holdsCode(node) && !isGutter(node)) return undefined;
  // A header may give the file's name with nothing to tell it from a label such as "Shell".
  const name = title ? oneLine(textOf(title.children)) : /(?:^|\s)([\w./-]+\.[a-z]\w*)(?:\s|$)/.exec(text)?.[1];
  if (!name) return [];
  if (
    !next ||
    !holdsCode(next) ||
    (title && find(title.children, (child) => child.name === "a" && !hasClass(child, /headerlink/)))
  )
    return undefined;
  siblings[siblings.indexOf(next, index)] = captioned(name.replace(/[¶#]$/, ""), next);
  return [];
}

/** A block of code becomes one `pre`, in a figure if it has a title. */
export function restateCode(node: Element, place: Place): Node[] | undefined {
  const { name, attributes } = node;
  if (name === "table") return restateTable(node, place);
  const isDrawn = (): boolean => find(node.children, (child) => /^(?:svg|img|object)$/.test(child.name)) !== undefined;
  if (name === "pre")
    return diagramLanguage(node) && isDrawn() ? [element("div", node.children)] : restatePre(node, place);
  if (name === "div" && MONOSPACED_LINES.test(attributes.style ?? "") && !holdsCode(node))
    return [element("pre", node.children)];
  if (name === "div" && hasClass(node, FLOWING_CODE_CLASS) && !holdsCode(node))
    return [element("pre", withoutMarkupLineEnds(node.children), { class: attributes.class?.split(" ")[0] })];

  if (name === "figcaption" && neighbour(place.siblings, place.index, 1)?.name === "pre")
    remove(node, (child) => hasClass(child, LABEL_CLASS));
  if (/^mermaid(?:-|$)/.test(name) && !isDrawn() && textOf(node.children).trim())
    return withMark(element("pre", node.children, { "data-lang": "mermaid" }), place);
  if (attributes.class === undefined) return undefined;
  if (hasClass(node, PROMPT_CLASS) && /^\s*(?:(?:In|Out)?\s?\[[\d\s*]*\]:)?\s*$/.test(textOf(node.children))) return [];
  if (hasClass(node, /(?:^|\s)colist\b/)) return calloutList(node);
  const isWrapper = name === "div" || name === "figure";
  const diagram = isWrapper && !isDrawn() && textOf(node.children).trim() && diagramLanguage(node);
  if (diagram)
    return withMark(
      element("pre", findAll(node.children, isPre).at(-1)?.children ?? node.children, { "data-lang": diagram }),
      place,
    );
  const fileName = isWrapper && hasClass(node, CODE_TABLE_CLASS) && takeFileName(node);
  if (
    fileName &&
    holdsCode(node) &&
    !isElement(place.before.at(-1), "figcaption") &&
    !textOf(node.children).trim().startsWith(fileName)
  )
    return [captioned(fileName, node)];
  return restateBesideCode(node, place);
}
