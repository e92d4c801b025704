import { LIMITS } from "../limits";
import { BLOCKS, HEADINGS, names, UNSEEN, VOID } from "./elements";
import { type Attributes, scanHtml } from "./scan";

export interface Element {
  name: string;
  attributes: Attributes;
  children: Node[];
}
export type Node = Element | string;

export function element(name: string, children: Node[] = [], attributes: Attributes = {}): Element {
  return { name, attributes, children };
}

export function isElement(node: Node | undefined, name?: string): node is Element {
  return typeof node === "object" && (name === undefined || node.name === name);
}

/** Visits every element, parents first. */
export function walk(nodes: Node[], visit: (element: Element) => void): void {
  for (const node of nodes) {
    if (typeof node === "string") continue;
    visit(node);
    walk(node.children, visit);
  }
}

export function find(nodes: Node[], test: (element: Element) => boolean): Element | undefined {
  for (const node of nodes) {
    const found = typeof node === "string" ? undefined : test(node) ? node : find(node.children, test);
    if (found) return found;
  }
  return undefined;
}

/** Every element that passes the test, without looking inside those that do. */
export function findAll(nodes: Node[], test: (element: Element) => boolean, found: Element[] = []): Element[] {
  for (const node of nodes) {
    if (typeof node === "string") continue;
    if (test(node)) found.push(node);
    else findAll(node.children, test, found);
  }
  return found;
}

/** Takes the elements that pass the test out of the tree, at any depth. */
export function remove(parent: Element, test: (element: Element) => boolean): void {
  parent.children = parent.children.filter((child) => typeof child === "string" || !test(child));
  for (const child of parent.children) if (typeof child !== "string") remove(child, test);
}

/** The element right before (-1) or after (1) a place, with at most white space between. */
export function neighbour(nodes: Node[], index: number, step: 1 | -1): Element | undefined {
  const near = nodes[index + step];
  const found = typeof near === "string" && !near.trim() ? nodes[index + 2 * step] : near;
  return isElement(found) ? found : undefined;
}

/** A pattern for a `class` attribute that holds one of these names, each of which is a pattern itself. */
export function classes(list: string): RegExp {
  return new RegExp(`(?:^|\\s)(?:${list.trim().split(/\s+/).join("|")})(?:\\s|$)`, "i");
}

export function hasClass(node: Node | undefined, pattern: RegExp): boolean {
  return typeof node === "object" && node.attributes.class !== undefined && pattern.test(node.attributes.class);
}

/** The words of some nodes, with a line end at each break and block. */
export function textOf(nodes: Node[]): string {
  let text = "";
  for (const node of nodes) {
    if (typeof node === "string") text += node;
    else if (node.name === "br") text += "\n";
    else if (BLOCKS.has(node.name)) text += `\n${textOf(node.children)}\n`;
    else if (!UNSEEN.has(node.name)) text += textOf(node.children);
  }
  return text;
}

const TABLE = names("table");
const TABLE_PARTS = names("table caption thead tbody tfoot tr td th");

/** Start tags that end open elements, and the ancestors at which the search for those stops. */
const IMPLIED_ENDS = [
  { starts: BLOCKS, ends: names("p"), within: names("table foreignobject") },
  { starts: HEADINGS, ends: HEADINGS, within: TABLE },
  { starts: names("a"), ends: names("a"), within: TABLE },
  { starts: names("li"), ends: names("li"), within: names("ul ol menu dir table") },
  { starts: names("dt dd"), ends: names("dt dd"), within: names("dl table") },
  { starts: TABLE_PARTS, ends: names("colgroup"), within: TABLE },
  { starts: names("td th tr thead tbody tfoot"), ends: names("td th caption"), within: TABLE },
  { starts: names("tr thead tbody tfoot"), ends: names("tr"), within: TABLE },
  { starts: names("thead tbody tfoot"), ends: names("thead tbody tfoot"), within: TABLE },
  { starts: names("body"), ends: names("head"), within: TABLE },
];

/**
 * Builds a tree much as a browser would, but never deeper than the limit. Full HTML parsers take quadratic time on
 * deep nesting; here an element past the limit becomes a sibling.
 */
export function parseHtml(html: string): Node[] {
  const root = element("");
  const stack = [root];
  const end = (ends: (name: string) => boolean, within?: ReadonlySet<string>): void => {
    for (let depth = stack.length - 1; depth > 0; depth--) {
      const name = stack[depth]?.name ?? "";
      if (ends(name)) stack.length = depth;
      if (depth === stack.length || within?.has(name)) return;
    }
  };
  scanHtml(html, {
    open(name, attributes, selfClosed) {
      for (const { starts, ends, within } of IMPLIED_ENDS) if (starts.has(name)) end((open) => ends.has(open), within);
      if (stack.length > LIMITS.htmlDepth) stack.pop();
      const opened = element(name, [], attributes);
      stack.at(-1)?.children.push(opened);
      // XHTML's <span/> is empty, but <a href="…"/> is a slip, followed by the link's text.
      if (!VOID.has(name) && !(selfClosed && !(name === "a" && attributes.href))) stack.push(opened);
    },
    close(name) {
      if (name === "br") stack.at(-1)?.children.push(element("br"));
      else if (HEADINGS.has(name)) end((open) => HEADINGS.has(open), TABLE);
      else end((open) => open === name, TABLE_PARTS.has(name) || name === "pre" ? undefined : TABLE);
    },
    text(text) {
      append(stack.at(-1)?.children ?? root.children, text);
    },
  });
  return root.children;
}

/** Adds a node, joining text to the text before it. */
export function append(nodes: Node[], node: Node): void {
  const last = nodes.length - 1;
  if (typeof node === "string" && last >= 0 && typeof nodes[last] === "string") nodes[last] += node;
  else if (node !== "") nodes.push(node);
}
