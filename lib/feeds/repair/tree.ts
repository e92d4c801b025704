import { LIMITS } from "../limits";
import { webUrl } from "../links";
import type { Repairs } from "../types";
import { overLimit } from "../unreadable";
import { decodeEntities } from "./entities";
import { usualPrefix } from "./namespaces";
import { readProse } from "./prose";
import { attributesOf, localName, Scanner, type Tag } from "./scanner";

export interface XmlElement {
  /** In lower case, with the usual prefix of its vocabulary. The feed's own vocabulary has none. */
  name: string;
  /** By lower-case local name. `base` is absolute. */
  attributes: Map<string, string>;
  text: string;
  children: XmlElement[];
}

interface OpenElement {
  element: XmlElement;
  written: string;
  /** The prefixes declared here, each with its usual spelling. */
  prefixes: Map<string, string | undefined> | null;
  base: string;
}

const PROSE =
  /^(?:\w+:)?(?:title|subtitle|tagline|description|summary|encoded|body|fullitem|rights)$|^(?:atom:)?content$/;
const LEAF = /^(?:link|guid|id|pubdate|published|updated|enclosure|comments|category|br|hr|img)$/;
const STRUCTURE = /^(?:rss|feed|rdf|channel|item|entry)$/;

/** Builds the tree that a document's author meant, closing what was left open. Entries are kept apart from it. */
export class FeedTree {
  root: XmlElement | undefined;
  readonly entries: XmlElement[] = [];
  /** Whether the document reached its end. */
  closed = false;
  isAtom = false;

  private readonly scanner: Scanner;
  private readonly stack: OpenElement[] = [];
  private entryDepth = -1;
  private elements = 0;
  /** For each field, the place up to which it is known to have no end tag. */
  private readonly unclosedUntil = new Map<string, number>();

  constructor(
    xml: string,
    private readonly url: string,
    private readonly repairs: Repairs,
  ) {
    this.scanner = new Scanner(xml);
    for (let token = this.scanner.next(); token; token = this.scanner.next()) {
      if ("text" in token) this.addText(token.kind === "text" ? decodeEntities(token.text, repairs) : token.text);
      else if (token.kind === "open") this.open(token);
      else this.close(token.name.toLowerCase());
      if (this.root && this.stack.length === 0) break;
    }
    if (this.entryDepth >= 0) this.closed = false;
  }

  private addText(text: string): void {
    const element = this.stack.at(-1)?.element;
    if (element) element.text += text;
  }

  private open(tag: Tag): void {
    if (++this.elements > LIMITS.xmlElements) throw overLimit("feeds.overXmlElements", LIMITS.xmlElements);
    if (!this.root) this.isAtom = /^(?:feed|entry)$/.test(localName(tag.name));
    const opened = this.describe(tag);
    const { element } = opened;
    const isEntry = element.name === "item" || element.name === "entry";
    if (isEntry && this.entryDepth >= 0) this.closeUnclosed(this.entryDepth);
    else if (LEAF.test(this.stack.at(-1)?.element.name ?? "")) this.closeUnclosed(this.stack.length - 1);
    if (this.stack.length === LIMITS.xmlDepth) throw overLimit("feeds.overNesting", LIMITS.xmlDepth);

    this.root ??= element;
    if (isEntry) this.entryDepth = this.stack.length;
    else this.stack.at(-1)?.element.children.push(element);
    this.stack.push(opened);
    const isProse = !tag.empty && PROSE.test(element.name);
    if (isProse) this.fillProse(element, tag);
    if (isProse || tag.empty) this.closeFrom(this.stack.length - 1);
  }

  private describe(tag: Tag): OpenElement {
    const attributes = new Map<string, string>();
    let prefixes: OpenElement["prefixes"] = null;
    for (const [name, written] of attributesOf(tag)) {
      const value = decodeEntities(written, this.repairs);
      if (/^xmlns(?::|$)/.test(name)) prefixes = (prefixes ?? new Map()).set(name.slice(6), usualPrefix(value));
      else if (!name.includes(":") || !attributes.has(localName(name))) attributes.set(localName(name), value);
    }
    const inherited = this.stack.at(-1)?.base ?? this.url;
    const base = webUrl(attributes.get("base"), inherited);
    if (base) attributes.set("base", base);
    else attributes.delete("base");
    const element = { name: this.usualName(tag.name, prefixes), attributes, text: "", children: [] };
    return { element, written: tag.name.toLowerCase(), prefixes, base: base ?? inherited };
  }

  private usualName(written: string, own: OpenElement["prefixes"]): string {
    const local = localName(written);
    if (!this.root) return local;
    const prefix = written.slice(0, Math.max(0, written.lastIndexOf(":")));
    const declared = own?.has(prefix) ? own : this.stack.findLast((open) => open.prefixes?.has(prefix))?.prefixes;
    const isForeign = prefix === "" && own?.has("") && !STRUCTURE.test(local);
    const usual = declared?.get(prefix) ?? (isForeign ? "other" : prefix.toLowerCase());
    const asRoot = prefix !== "rdf" && this.stack[0]?.written.startsWith(`${prefix.toLowerCase()}:`);
    const isOwn = usual === "" || (usual === "atom" && this.isAtom) || (asRoot && usual !== "rdf");
    return isOwn || (prefix === "" && !own && STRUCTURE.test(local)) ? local : `${usual}:${local}`;
  }

  /** A field with no end tag keeps what stands before the next tag. */
  private fillProse(element: XmlElement, tag: Tag): void {
    const { scanner, repairs } = this;
    const start = scanner.position;
    const key = localName(element.name);
    const { attributes } = element;
    const isXhtml = /xhtml/i.test(attributes.get("type") ?? "") && !/escaped|base64/.test(attributes.get("mode") ?? "");
    if (start >= (this.unclosedUntil.get(key) ?? 0)) {
      const prose = readProse(scanner, tag, isXhtml, repairs);
      if (prose) {
        element.text = prose.text;
        if (prose.isMarkup) attributes.set("type", "html");
        return;
      }
      this.unclosedUntil.set(key, scanner.position);
      scanner.position = start;
    }
    let end = start;
    for (let token = scanner.next(); token && "text" in token; token = scanner.next()) {
      element.text += token.kind === "text" ? decodeEntities(token.text, repairs) : token.text;
      end = scanner.position;
    }
    scanner.position = end;
    this.noteUnclosed();
  }

  private close(written: string): void {
    const depth = this.stack.findLastIndex((open) => open.written === written);
    if (depth < 0) return;
    if (depth < this.stack.length - 1) this.noteUnclosed();
    // In RSS 1.0 the items follow the channel.
    if (this.stack[depth]?.element.name === "channel" && this.root?.name === "rss") this.closed = true;
    this.closeFrom(depth);
  }

  private closeUnclosed(depth: number): void {
    this.noteUnclosed();
    this.closeFrom(depth);
  }

  private closeFrom(depth: number): void {
    const entry = depth <= this.entryDepth ? this.stack[this.entryDepth] : undefined;
    if (entry) {
      if (this.entries.push(entry.element) > LIMITS.entries) throw overLimit("feeds.overEntries", LIMITS.entries);
      this.entryDepth = -1;
    }
    if (depth === 0) this.closed = true;
    this.stack.length = depth;
  }

  private noteUnclosed(): void {
    this.repairs.add("feeds.repairOpenElements");
  }
}
