import { names } from "../html/elements";
import { type Element, element, find, isElement, type Node, textOf } from "../html/tree";
import type { Arrange } from "./lists";
import { hasContent, inParagraphs } from "./paragraphs";

const GROUPS = names("thead tbody tfoot");
const ROWS = names("tr");
const CELLS = names("td th");

/** A table with every level in place. One with a single column only lays out its content, and gives way to that. */
export function arrangeTable({ attributes, children }: Element, arrange: Arrange): Node[] {
  const caption = children.find((child) => isElement(child, "caption"));
  const title = isElement(caption) ? arrange(caption.children) : [];
  const rest = children.filter((child) => child !== caption);
  const groups = partsOf(rest, GROUPS, "tbody")
    .map((group) => element(group.name, rowsOf(group, arrange)))
    .filter((group) => group.children.length > 0);
  const rows = groups.flatMap((group) => group.children).filter((row) => isElement(row));
  const cells = rows.flatMap((row) => row.children).filter((cell) => isElement(cell));
  const hasOneColumn = cells.length === rows.length || cells.filter((cell) => hasContent(cell.children)).length === 1;
  if (hasOneColumn && cells.every(({ name }) => name === "td"))
    return [...inParagraphs(title), ...cells.flatMap((cell) => inParagraphs(cell.children))];
  const parts = hasContent(title) ? [element("caption", title), ...groups] : groups;
  return [element("table", parts, { ...attributes, tabindex: "0" })];
}

function rowsOf(group: Element, arrange: Arrange): Element[] {
  return partsOf(group.children, ROWS, "tr")
    .map((row) => {
      const cells = partsOf(row.children, CELLS, "td").map((cell) => arrangeCell(cell, arrange));
      return element("tr", cells, row.attributes);
    })
    .filter((row) => hasContent(row.children));
}

function arrangeCell({ name, attributes, children }: Element, arrange: Arrange): Element {
  const content = arrange(children);
  const isHeader = name === "th" && textOf(content).trim() !== "";
  return isHeader ? element("th", content, attributes) : element("td", content, { ...attributes, scope: undefined });
}

/** The children that are of the expected kinds, with each run of others wrapped in a `fallback` element. */
function partsOf(nodes: Node[], kinds: ReadonlySet<string>, fallback: string): Element[] {
  const parts: Element[] = [];
  let wrapper: Element | null = null;
  for (const node of nodes) {
    if (isElement(node) && kinds.has(node.name)) {
      parts.push(node);
      wrapper = null;
    } else if (wrapper) wrapper.children.push(node);
    else if (hasContent([node]) || find([node], ({ name }) => CELLS.has(name))) {
      wrapper = element(fallback, [node]);
      parts.push(wrapper);
    }
  }
  return parts;
}
