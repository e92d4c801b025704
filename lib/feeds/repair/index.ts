import { phrase } from "@/lib/base/messages/wording";
import { escapeAttribute, printable } from "../text";
import type { Repairs } from "../types";
import { cutOff, notAFeed } from "../unreadable";
import { expandEntities } from "./entities";
import { findRoot } from "./root";
import { FeedTree, type XmlElement } from "./tree";

export interface RepairedXml {
  /** Well-formed, with one root shape for Atom and one for RSS, usual prefixes, and inline markup as text. */
  xml: string;
  format: string;
  isAtom: boolean;
  complete: boolean;
}

/** Rewrites what is meant to be a feed as XML that a strict parser accepts. */
export function repairXml(text: string, url: string, repairs: Repairs): RepairedXml {
  const source = printable(text);
  if (source.length < text.replaceAll("\r\n", "\n").length) repairs.add("feeds.repairControlCharacters");
  const start = findRoot(source, repairs);
  const { root, entries, closed, isAtom } = new FeedTree(
    expandEntities(source.slice(0, start), source.slice(start)),
    url,
    repairs,
  );
  if (!root || (!closed && entries.length === 0)) throw cutOff();
  if (!closed) repairs.add("feeds.repairCutOff");

  const channel = root.children.find((child) => child.name === "channel");
  if (root.name === "rdf" && !channel && entries.length === 0) throw notAFeed(phrase("feeds.isRdfWithoutChannel"));
  const attributes = new Map([...root.attributes, ...(channel?.attributes ?? [])]);
  const fields = root.name === "entry" ? [] : (channel ?? root).children;
  const children = [...fields, ...entries.map((entry) => ({ ...entry, name: isAtom ? "entry" : "item" }))];
  const body = write({ name: isAtom ? "feed" : "channel", attributes, text: "", children });
  const xml = isAtom ? body : `<rss version="2.0">${body}</rss>`;
  return { xml, format: formatOf(root, isAtom, source.slice(start, start + 2000)), isAtom, complete: closed };
}

const PLAIN_NAME = /^[a-z][\w.:-]*$/;

function write({ name, attributes, text, children }: XmlElement): string {
  if (!PLAIN_NAME.test(name)) return "";
  let xml = `<${name}`;
  for (const [key, value] of attributes) if (PLAIN_NAME.test(key)) xml += ` ${key}="${escapeAttribute(value)}"`;
  xml += text.trim() ? `><![CDATA[${text.replaceAll("]]>", "]]]]><![CDATA[>")}]]>` : ">";
  for (const child of children) xml += write(child);
  return `${xml}</${name}>`;
}

function formatOf(root: XmlElement, isAtom: boolean, opening: string): string {
  const version = /^\d\.\d{1,2}/.exec(root.attributes.get("version") ?? "")?.[0];
  if (isAtom) return `Atom ${version ?? "1.0"}`;
  if (root.name === "rdf") return opening.includes("netscape.com/rdf") ? "RSS 0.90" : "RSS 1.0";
  return version ? `RSS ${version}` : "RSS";
}
