import type { PostFilter } from "@/db/schema/blogs";

/** Spells a pattern of Python's or Ruby's as the filters' engine does. */
function translated(pattern: string): string {
  let flags = "";
  // An escape or a class is matched as a whole, so that nothing inside it is taken for syntax.
  const rest = pattern.replace(/\\u[\da-fA-F]{4}|\\.|\[(?:\\.|[^\]\\])+\]|\(\?[aiLmsu]+\)|\{,(?=\d+\})/gu, (part) => {
    if (part.startsWith("(?")) flags += part.replace(/[^is]/g, "");
    if (part.startsWith("(?")) return "";
    if (part.startsWith("\\u") && part.length === 6) return `\\x{${part.slice(2)}}`;
    return { "\\Z": "\\z", "{,": "{0," }[part] ?? part.replace(/^\\(?=\P{ASCII})/u, "");
  });
  // Python applies a flag to the whole pattern, wherever it stands.
  return flags ? `(?${[...new Set(flags)].join("")})${rest}` : rest;
}

function linesOf(setting: string | undefined): string[] {
  return (setting ?? "").split("\n").filter(Boolean).map(translated);
}

/** Venus lets in a post that matches every line of `filter` and no line of `exclude`. */
export function venusFilters(filter: string | undefined, exclude: string | undefined): PostFilter[] {
  const required = linesOf(filter).join("\n");
  return [
    ...(required ? [{ effect: "require", field: "pattern", value: required } as const] : []),
    ...linesOf(exclude).map((value) => ({ effect: "exclude", field: "pattern", value }) as const),
  ];
}

/** Pluto looks for each term as a pattern, in any letter case, in a post's title and its HTML as it came. */
export function plutoFilters(includes: string | undefined): PostFilter[] {
  const terms = includes?.split(/[,|]/).flatMap((term) => term.trim() || []) ?? [];
  // Ruby reads the "++" of "c++" as a repeat that the engine lacks. Whoever wrote it meant the language.
  const value = translated(`(?i)${terms.join("|")}`.replace(/(?<=\w)\+\+/g, "\\+\\+"));
  return terms.length > 0 ? [{ effect: "require", field: "markup", value }] : [];
}

/** Other planets' lists do not say how their patterns are matched, so letter case is taken not to count. */
export function looseFilters(effect: PostFilter["effect"], patterns: string[]): PostFilter[] {
  return patterns.map((pattern) => ({ effect, field: "pattern", value: translated(`(?i)${pattern}`) }));
}
