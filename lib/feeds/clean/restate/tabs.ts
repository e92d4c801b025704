import { classes, type Element, element, findAll, hasClass, type Node, remove, textOf } from "../../html/tree";
import { oneLine } from "../../text";

const PANEL_CLASS = classes("tabbed-block tab-pane sd-tab-content tab-panel");

function isTab({ name, attributes }: Element): boolean {
  return (
    attributes.role === "tab" ||
    attributes["data-bs-toggle"] === "tab" ||
    (name === "label" && attributes.for !== undefined)
  );
}

function isPanel(node: Element): boolean {
  return node.attributes.role === "tabpanel" || hasClass(node, PANEL_CLASS);
}

/** Tabs need a script or styles. Every panel is shown instead, under its tab's name. */
export function restateTabs(node: Element): Node[] | undefined {
  if (!hasClass(node, /tab(?:s|bed|-?set|-?group)/i) && !node.name.endsWith("-tabs")) return undefined;
  const parts = findAll(node.children, (child) => isPanel(child) || isTab(child));
  const panels = parts.filter(isPanel);
  const tabs = parts.filter((part) => !isPanel(part));
  if (panels.length === 0 || tabs.length !== panels.length) return undefined;
  for (const [index, panel] of panels.entries()) {
    const name = oneLine(textOf(tabs[index]?.children ?? []));
    panel.children.unshift(element("p", [element("strong", [name])]));
    panel.attributes = { id: panel.attributes.id };
  }
  const used = new Set(tabs);
  remove(node, (child) => used.has(child));
  return [node];
}
