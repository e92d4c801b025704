/** How sure it is that some delimited text is a formula. A `likely` one needs other maths in the post. */
export type Evidence = "sure" | "likely" | "none";

const COMMAND = /\\[a-zA-Z]{2,}/;
const SCRIPT = /[\w)}|]\^[\w{(\\*+-]|(?<![a-zA-Z]{2})[a-zA-Z)}]_(?:\{|\w(?!\w))/;
const PATTERN =
  /\.[*+]|\[\^|\[(?:[a-zA-Z]-[a-zA-Z]|0-9|:\w+:)|\\[dwsbDWS1-9](?![a-zA-Z])(?<!\\\\.)|[a-z]{2}\\\||^\?[:=!<]/;
const FUNCTION_NAMES = /\b(?:sin|cos|tan|log|exp|max|min|mod|lim|det|gcd)\b/g;

export function hasCommand(tex: string): boolean {
  return COMMAND.test(tex);
}

/** Whether there are words outside commands and their arguments, which formulas seldom have. */
export function hasWords(tex: string, howMany = 1): boolean {
  const bare = tex.replace(/\\[a-zA-Z]+|\{[^{}]*\}/g, " ").replace(FUNCTION_NAMES, " ");
  return (bare.match(/\p{L}{3,}/gu)?.length ?? 0) >= howMany;
}

/** Letters that are multiplied look like words, but have operators between them and not only spaces. */
function isSumOfProducts(tex: string): boolean {
  return /\s[=+−<>-]\s|\^/.test(tex) && !/\p{L}\s+\p{L}|\p{L}{5}|[;"&]/u.test(tex);
}

/** One dollar also opens prices and the variables of shells, PHP and Perl. */
function evidenceForDollar(tex: string, before: string, after: string): Evidence {
  if (/[\w$\\]/.test(before) || /^(?:[\d{($_]|(?!(?:th|s)\b)[a-zA-Z])/.test(after)) return "none";
  if (/^\s|\s$/.test(tex))
    return hasCommand(tex) && !hasWords(tex) && !/^\d[\d.,]*\s+\p{L}/u.test(tex) ? "sure" : "none";
  if (/^[A-Z_a-z]{3,}\\/.test(tex) || hasWords(tex, 3)) return "none";
  if (hasCommand(tex)) return "sure";
  if (hasWords(tex) && isSumOfProducts(tex)) return "likely";
  if (hasWords(tex) || PATTERN.test(tex) || /^[{?!#@*]|[-–/:,;=("“]$|^\d[\d.,]*\s+(?:\p{L}{2}|\d)/u.test(tex))
    return "none";
  return SCRIPT.test(tex) ? "sure" : /[\p{L}\d]/u.test(tex) ? "likely" : "none";
}

/** Escaped brackets also belong to regular expressions and to Markdown, and two dollars to shells and SQL. */
function evidenceForPair(opener: string, tex: string, before: string, after: string): Evidence {
  if (before === "\\" || (opener === "$$" && (before === "$" || after.startsWith("$")))) return "none";
  if (hasCommand(tex)) return "sure";
  const isInPattern = opener !== "$$" && (/[*^]/.test(before) || /^(?:\*|\+(?!\S)|\\[1-9{+?|]|\/\\)/.test(after));
  if (isInPattern || PATTERN.test(tex) || !/[\p{L}\d]/u.test(tex)) return "none";
  if (isSumOfProducts(tex)) return "sure";
  if (hasWords(tex, 2)) return "none";
  if (SCRIPT.test(tex) || /\S\s*[=<>]\s*\S/.test(tex)) return "sure";
  if (hasWords(tex)) return opener === "\\(" && !/^[a-z]{4,}$/.test(tex) ? "likely" : "none";
  if (opener === "\\[") return /[+*/(]/.test(tex) ? "sure" : before || after ? "none" : "likely";
  if (opener === "$$") return /^\s+(?:or|to|is|-|–|\/)\s+$/.test(tex) ? "none" : "sure";
  return before === "/" ? "likely" : "sure";
}

/** `before` is the character before the opening delimiter, and `after` the first few after the closing one. */
export function evidenceFor(opener: string, tex: string, before: string, after: string): Evidence {
  if (opener === "$") return evidenceForDollar(tex, before, after);
  return /^(?:\$\$|\\[([])$/.test(opener) ? evidenceForPair(opener, tex, before, after) : "sure";
}
