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
}

/** In Python's dialect, a line indented under a setting continues it. In Pluto's, indentation means nothing. */
export function parseIni(text: string, dialect: "python" | "pluto"): Ini {
  let section: Section = { name: "", settings: new Map() };
  const ini: Ini = { sections: [section], strays: [] };
  let previous: { key: string; indent: number } | null = null;
  for (const [index, written] of text.split("\n").entries()) {
    const line = written.trim();
    if (!line || /^[#;]/.test(line)) continue;
    const indent = written.search(/\S/);
    const heading = /^\[(.*)\]/.exec(withoutComment(line, /\s[;#]/))?.[1];
    const [, key, value] = /^([\w.-]+)\s*(?:=|:(?!\/\/))(.*)$/.exec(line) ?? [];
    if (heading !== undefined) {
      section = { name: heading.trim(), settings: new Map() };
      ini.sections.push(section);
      previous = null;
    } else if (dialect === "python" && previous && indent > previous.indent && !/^[\w.-]+\s+=/.test(line)) {
      section.settings.set(previous.key, `${section.settings.get(previous.key)} ${withoutComment(line, /\s;/)}`);
    } else if (key) {
      previous = { key: key.toLowerCase(), indent };
      const bare = withoutComment(value ?? "", dialect === "python" ? /\s;/ : /\s#(?:\s|$)/);
      section.settings.set(previous.key, bare.trim().replace(/^"([^"]*)"$/, "$1"));
    } else ini.strays.push(`line ${index + 1}: ${line}`);
  }
  return ini;
}

function withoutComment(text: string, start: RegExp): string {
  return text.split(start, 1)[0] ?? "";
}
