import { decodeHTMLStrict } from "entities/decode";
import { LIMITS } from "../limits";
import { printable } from "../text";
import type { Repairs } from "../types";
import { overLimit } from "../unreadable";

const NOT_XML = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/;

/** Decodes XML's references and HTML's. An ampersand that starts neither stays as it is. */
export function decodeEntities(text: string, repairs: Repairs): string {
  if (!text.includes("&")) return text;
  if (NOT_XML.test(text)) repairs.add("feeds.repairEntities");
  return printable(decodeHTMLStrict(text));
}

const DEFINITION = /<!ENTITY\s+([\w.-]+)\s+(?:"([^"]*)"|'([^']*)')\s*>/g;
const REFERENCE = /&([\w.-]{1,100});/g;

/** Expands the entities that the prolog defines in place. External ones are never loaded. */
export function expandEntities(prolog: string, xml: string): string {
  const defined = new Map<string, string>();
  for (const [, name = "", double, single] of prolog.matchAll(DEFINITION)) {
    if (!/^(?:amp|lt|gt|quot|apos)$/.test(name)) defined.set(name, double ?? single ?? "");
  }
  if (defined.size === 0) return xml;

  let spent = 0;
  const expand = (text: string, depth: number): string =>
    text.replace(REFERENCE, (reference, name: string) => {
      const value = defined.get(name);
      if (value === undefined) return reference;
      spent += value.length + 1;
      if (spent > LIMITS.entityExpansion) throw overLimit("feeds.overEntityText", LIMITS.entityExpansion);
      if (depth === LIMITS.entityDepth) throw overLimit("feeds.overEntityDepth", LIMITS.entityDepth);
      return expand(value, depth + 1);
    });
  return expand(xml, 0);
}
