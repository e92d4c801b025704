import { escapeAttribute, escapeText } from "../text";
import { VOID } from "./elements";
import type { Node } from "./tree";

/** One spelling for each tree: lower-case tags, all closed, with double-quoted and escaped attributes. */
export function serialise(nodes: Node[]): string {
  let html = "";
  for (const node of nodes) {
    if (typeof node === "string") {
      html += escapeText(node);
      continue;
    }
    html += `<${node.name}`;
    for (const name in node.attributes) {
      const value = node.attributes[name];
      if (value !== undefined) html += ` ${name}="${escapeAttribute(value)}"`;
    }
    html += VOID.has(node.name) ? ">" : `>${serialise(node.children)}</${node.name}>`;
  }
  return html;
}
