import { LIMITS } from "../limits";

export interface Tag {
  kind: "open" | "close";
  name: string;
  /** As written, between the name and the end of the tag. */
  attributes: string;
  empty: boolean;
}
export type Token = Tag | { kind: "text" | "cdata"; text: string };

const NAME = String.raw`[A-Za-z_][\w:.\u00c0-\uffff-]{0,100}`;
const ATTRIBUTE = String.raw`\s+[^\s"'<>=/]+\s*=\s*(?:"[^"]*"|'[^']*')`;
const SOUND_TAG = new RegExp(String.raw`<(/?)(${NAME})((?:${ATTRIBUTE}){0,${LIMITS.attributesPerTag}}\s*/?)>`, "y");
const SLOPPY_TAG = new RegExp(String.raw`<(/?)(${NAME})((?:\s[^<>]*)?)(?:>|$)`, "y");
const DECLARATION = /<[?!][^<>]*>/y;
const CDATA = "<![CDATA[";

/** Splits what is meant to be XML into tokens. Whatever is not markup is text, so it never fails. */
export class Scanner {
  position = 0;
  private lastOpened = "";
  private readonly found = new Map<string, { from: number; at: number }>();

  constructor(private readonly xml: string) {}

  next(): Token | null {
    const { xml } = this;
    while (this.position < xml.length) {
      const start = this.position;
      if (xml[start] === "<") {
        if (xml.startsWith(CDATA, start)) return this.cdata(start + CDATA.length);
        if (this.skipComment() || this.match(DECLARATION)) continue;
        const tag = this.tag();
        if (tag) return tag;
      }
      const end = xml.indexOf("<", start + 1);
      this.position = end < 0 ? xml.length : end;
      return { kind: "text", text: xml.slice(start, this.position) };
    }
    return null;
  }

  private tag(): Tag | null {
    const match = this.match(SOUND_TAG) ?? this.match(SLOPPY_TAG);
    if (!match) return null;
    const [, slash, name = "", rest = ""] = match;
    const empty = rest.endsWith("/");
    if (!slash) this.lastOpened = name;
    return { kind: slash ? "close" : "open", name, attributes: empty ? rest.slice(0, -1) : rest, empty };
  }

  private cdata(start: number): Token {
    const end = this.find("]]>", start);
    const nextSection = this.find(CDATA, start);
    // A section that was never closed would swallow the entries after it: end it with its element.
    if (nextSection < end || end === this.xml.length) {
      const closer = this.xml.slice(start, Math.min(nextSection, end)).indexOf(`</${this.lastOpened}>`);
      if (closer >= 0) {
        this.position = start + closer;
        return { kind: "cdata", text: this.xml.slice(start, this.position) };
      }
    }
    this.position = end + 3;
    return { kind: "cdata", text: this.xml.slice(start, end) };
  }

  private skipComment(): boolean {
    if (!this.xml.startsWith("<!--", this.position)) return false;
    const end = this.find("-->", this.position + 2);
    if (end < this.xml.length) this.position = end + 3;
    return end < this.xml.length;
  }

  /** The next place of `needle`, or the end. Remembered, so that many openers with no closer cost one search. */
  private find(needle: string, from: number): number {
    const last = this.found.get(needle);
    if (last && last.from <= from && from <= last.at) return last.at;
    const index = this.xml.indexOf(needle, from);
    const at = index < 0 ? this.xml.length : index;
    this.found.set(needle, { from, at });
    return at;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.xml);
    if (match) this.position = pattern.lastIndex;
    return match;
  }
}

export function localName(name: string): string {
  return name.slice(name.lastIndexOf(":") + 1).toLowerCase();
}

/** Names and values as written, entities still undecoded. */
export function attributesOf(tag: Tag): [name: string, value: string][] {
  const found: [string, string][] = [];
  if (!tag.attributes) return found;
  for (const match of tag.attributes.matchAll(/([^\s"'=]+)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|(\S*)))?/g)) {
    if (found.push([match[1] ?? "", match[2] ?? match[3] ?? match[4] ?? ""]) === LIMITS.attributesPerTag) break;
  }
  return found;
}
