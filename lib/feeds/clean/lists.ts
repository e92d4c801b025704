import { type Element, element, isElement, type Node } from "../html/tree";
import { hasContent } from "./paragraphs";

export type Arrange = (nodes: Node[]) => Node[];

/** Gives each run of list items that stand outside a list a list of its own. */
export function gatherStrayItems(nodes: Node[]): Node[] {
  if (!nodes.some((node) => isElement(node, "li"))) return nodes;
  const gathered: Node[] = [];
  let list: Element | null = null;
  for (const node of nodes) {
    if (isElement(node, "li")) {
      if (!list) {
        list = element("ul");
        gathered.push(list);
      }
      list.children.push(node);
    } else if (!list || typeof node !== "string" || node.trim()) {
      list = null;
      gathered.push(node);
    }
  }
  return gathered;
}

/** Whatever stands between items, most often a nested list, joins the item before it. */
export function arrangeList({ name, attributes, children }: Element, arrange: Arrange): Node[] {
  const items: Element[] = [];
  for (const child of children) {
    const last = items.at(-1);
    if (isElement(child, "li")) items.push(element("li", [...child.children], child.attributes));
    else if (last) last.children.push(child);
    else items.push(element("li", [child]));
  }
  for (const item of items) item.children = arrange(item.children);
  const shown = items.filter((item) => hasContent(item.children));
  return shown.length > 0 ? [element(name, shown, attributes)] : [];
}

/** Null when the content is not terms followed by their definitions, as in picture galleries. */
export function arrangeDefinitions({ attributes, children }: Element, arrange: Arrange): Node[] | null {
  const parts = children
    .flatMap((child) => (isElement(child, "div") ? child.children : [child]))
    .filter((part) => typeof part !== "string" || part.trim());
  if (!parts.every((part) => isElement(part)) || !parts.every(({ name }) => name === "dt" || name === "dd"))
    return null;
  const shown = parts.filter((part) => hasContent(part.children));
  if (shown[0]?.name !== "dt" || shown.at(-1)?.name !== "dd") return null;
  const arranged = shown.map((part) => element(part.name, arrange(part.children), part.attributes));
  return [element("dl", arranged, attributes)];
}
