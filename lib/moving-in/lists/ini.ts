import { phrase } from "@/lib/base/messages/wording";
import { isAddress } from "./addresses";
import type { ListBuilder } from "./list-builder";

export interface Section {
  /** Empty for the settings that stand before the first heading. */
  name: string;
  /** By lower-case key. */
  settings: Map<string, string>;
}

export interface Ini {
  sections: Section[];
  /** Lines that are no heading, setting or comment. */
  strays: string[];
  /** Values whose key comes again in the same section. */
  replaced: string[];
}

/** In Python's dialect, a line indented under a setting continues it. In Pluto's, indentation means nothing. */
export function parseIni(text: string, dialect: "python" | "pluto"): Ini {
  let section: Section = { name: "", settings: new Map() };
  const ini: Ini = { sections: [section], strays: [], replaced: [] };
  const bare = (value: string): string =>
    dialect === "python" ? withoutComment(value, /\s;/).replaceAll("%%", "%") : withoutComment(value, /\s#/);
  let previous: { key: string; indent: number } | null = null;
  for (const [index, written] of text.split("\n").entries()) {
    const line = written.trim();
    if (!line || /^[#;]/.test(line)) continue;
    const indent = written.search(/\S/);
    const heading = /^\[(.*)\]/.exec(withoutComment(line, /\s[;#]/))?.[1];
    const [, key, value = ""] = /^([\w.-]+)\s*(?:=|:(?!\/\/))(.*)$/.exec(line) ?? [];
    const continues = dialect === "python" && previous && indent > previous.indent && !/^[\w.-]+\s+=/.test(line);
    // A further line of a pattern may open with a class, as in "[Pp]ython".
    const isPattern = continues && /^(?:filter|exclude)$/.test(previous?.key ?? "") && !isAddress(heading);
    if (heading !== undefined && !isPattern) {
      section = { name: heading.trim(), settings: new Map() };
      ini.sections.push(section);
      previous = null;
    } else if (continues && previous) {
      section.settings.set(previous.key, `${section.settings.get(previous.key)}\n${bare(line)}`.trim());
    } else if (key) {
      previous = { key: key.toLowerCase(), indent };
      ini.replaced.push(...[section.settings.get(previous.key) ?? []].flat());
      section.settings.set(previous.key, bare(value).replace(/^"([^"]*)"$/, "$1"));
    } else ini.strays.push(`line ${index + 1}: ${line}`);
  }
  return ini;
}

export function reportSlips(list: ListBuilder, { strays, replaced }: Ini): void {
  for (const stray of strays) list.skip(stray, phrase("moving.strayLine"));
  list.setAside(replaced, phrase("moving.replacedByLaterLine"));
}

function withoutComment(text: string, start: RegExp): string {
  return (text.split(start, 1)[0] ?? "").trim();
}
