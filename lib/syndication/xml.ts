import { escapeUTF8 } from "entities";
import { storable } from "@/lib/base/text/storable";

/** Finished markup. A plain string is always text, so nothing can reach a document unescaped. */
export interface Markup {
  xml: string;
}

type Content = Markup | string | null | undefined | false | Content[];
type Attributes = Record<string, string | number | null | undefined>;

function write(content: Content): string {
  if (Array.isArray(content)) return content.map(write).join("");
  if (!content) return "";
  return typeof content === "string" ? escapeUTF8(storable(content)) : content.xml;
}

/** Attributes without a value are left out. */
export function element(name: string, attributes: Attributes, ...content: Content[]): Markup {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([key, value]) => ` ${key}="${write(String(value))}"`);
  return { xml: `<${name}${written.join("")}${content.length > 0 ? `>${write(content)}</${name}>` : "/>"}\n` };
}

export function text(name: string, value: string): Markup {
  return element(name, {}, value);
}

export function xmlDocument(root: Markup): string {
  return `<?xml version="1.0" encoding="utf-8"?>\n${root.xml}`;
}
