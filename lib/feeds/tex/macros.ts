import { LIMITS } from "../limits";

interface Macro {
  body: string;
  parameters: number;
  /** The first argument's value when it is not given. */
  optional?: string;
}
export type Macros = Map<string, Macro>;

export const DEFINES = /\\(?:(?:re)?newcommand|providecommand|g?def|DeclareMathOperator)\b/;
const DEFINITION =
  /\\((?:re)?newcommand|providecommand|g?def|DeclareMathOperator)(\*?)\s{0,9}\{?(\\[a-zA-Z]+)\}?\s{0,9}(?:\[(\d)\](?:\[([^\]]{0,99})\])?|((?:#\d){1,9}))?\s{0,9}(?=\{)/g;

/** The argument at a place, which is a group in braces or one token, and where it ends. */
function argumentAt(tex: string, start: number): { text: string; end: number } {
  const [written = "", token = ""] = /^\s*(\\[a-zA-Z]+|\\?.)/s.exec(tex.slice(start, start + 100)) ?? [];
  const opened = start + written.length;
  if (token !== "{") return { text: token, end: opened };
  let end = opened;
  for (let depth = 1; depth > 0 && end < Math.min(tex.length, opened + LIMITS.formulaLength); end++) {
    if (tex[end] === "\\") end++;
    else if (tex[end] === "{") depth++;
    else if (tex[end] === "}") depth--;
  }
  return { text: tex.slice(opened, end - 1), end };
}

/** Adds the definitions in some TeX to `macros`, and returns the rest. */
export function takeDefinitions(tex: string, macros: Macros): string {
  let rest = "";
  let position = 0;
  for (const {
    0: opening,
    1: kind,
    2: star,
    3: name = "",
    4: count,
    5: optional,
    6: listed = "",
    index,
  } of tex.matchAll(DEFINITION)) {
    if (index < position) continue;
    const { text, end } = argumentAt(tex, index + opening.length);
    const body = kind === "DeclareMathOperator" ? `\\operatorname${star}{${text}}` : text;
    macros.set(name, { body, parameters: Number(count ?? listed.length / 2), optional });
    rest += tex.slice(position, index);
    position = end;
  }
  return rest + tex.slice(position);
}

function argumentsAt(tex: string, start: number, { parameters, optional }: Macro): { values: string[]; end: number } {
  const [bracketed = "", given] = optional === undefined ? [] : (/^\[([^\]]*)\]/.exec(tex.slice(start)) ?? []);
  const values = optional === undefined ? [] : [given ?? optional];
  let end = start + bracketed.length;
  while (values.length < parameters) {
    const argument = argumentAt(tex, end);
    values.push(argument.text);
    end = argument.end;
  }
  return { values, end };
}

/**
 * The TeX with the author's macros written out, or null if that outgrows the limits. Temml counts expansions but not
 * their size, which a macro can double each time.
 */
export function expandMacros(written: string, macros: Macros): string | null {
  const command = /\\(?:[a-zA-Z]+|.)/gs;
  let tex = written;
  let expansions = 0;
  for (let found = command.exec(tex); found; found = command.exec(tex)) {
    const macro = macros.get(found[0]);
    if (!macro) continue;
    const { values, end } = argumentsAt(tex, command.lastIndex, macro);
    const pieces = macro.body
      .split(/#(\d)/)
      .map((piece, index) => (index % 2 ? (values[Number(piece) - 1] ?? "") : piece));
    const length = pieces.reduce((sum, piece) => sum + piece.length + 1, tex.length - (end - found.index));
    if (++expansions > LIMITS.macroExpansions || length > LIMITS.formulaLength) return null;
    // A space keeps a command from running into the letters after it.
    const body = pieces.map((piece) => (/\\[a-zA-Z]+$/.test(piece) ? `${piece} ` : piece)).join("");
    tex = `${tex.slice(0, found.index)} ${body}${tex.slice(end)}`;
    command.lastIndex = found.index;
  }
  return tex;
}
