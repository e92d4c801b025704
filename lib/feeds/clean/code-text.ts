import { BLOCKS } from "../html/elements";
import { classes, type Element, hasClass, isElement, type Node, textOf } from "../html/tree";
import { isClutter } from "./clutter";

const GUTTER_CLASS =
  /gutter|line[-_]?(?:n(?:o|r|um)|count)|(?:crayon|highlighter)-num|(?:^|\s)(?:giallo-|chroma-|z-)?(?:lnt?|gl)(?:\s|$)/i;
const SET_APART = /user-select\s*:\s*none|(?:padding|margin)[\w-]*\s*:|width\s*:/i;
const UNSELECTABLE = /user-select\s*:\s*none/i;
export const TOOLBAR_CLASS = /toolbar|clipboard|(?:^|[\s_-])copy(?:[\s_-]|code|btn|button|$)/i;
/** Labels, tooltips and links to annotations that highlighters put inside a block. */
const EXTRA_CLASS = classes(
  "language-id shcb-language code-title code-annotation-anchor [\\w-]*(?:popup|popover|tooltip)-+(?:container|content|text)",
);
const LINE_CLASS = classes("line code-line token-line highlight-line giallo-l");
const ADDED_CLASS = classes(
  "ins add added inserted [\\w-]*(?:diff|line)-+(?:add|added|addition|ins|inserted)(?:-line)?",
);
const REMOVED_CLASS = classes(
  "del remove removed deleted [\\w-]*(?:diff|line)-+(?:remove|removed|deletion|del|deleted)(?:-line)?",
);
const CALLOUT_CLASS = classes("conum");

// No text from a feed holds control characters, so these can note places in the code.
const [ADDED, REMOVED, END_OF_CHANGE, CALLOUT] = ["\x01", "\x02", "\x03", "\x04"] as const;

const COMMENTS: [RegExp, string][] = [
  [
    /^(?:py|python|ruby|rb|sh|bash|zsh|shell|console|ya?ml|toml|perl|r|julia|elixir|nix|nginx|makefile|cmake|powershell)$/,
    "# $&",
  ],
  [
    /^(?:c|cpp|c\+\+|csharp|cs|java|kotlin|scala|go|rust|swift|dart|php|jsx?|javascript|tsx?|typescript|scss)$/,
    "// $&",
  ],
  [/^(?:sql|pgsql|haskell|lua)$/, "-- $&"],
  [/^(?:lisp|clojure|scheme)$/, "; $&"],
  [/^(?:xml|html)$/, "<!-- $& -->"],
  [/^css$/, "/* $& */"],
];

export function isOnlyNumbers({ children }: Element): boolean {
  return !/[^\d\s:.|│]/.test(textOf(children));
}

/** Numbers beside code. Wrappers of the code itself carry the same classes, so it must hold nothing else. */
export function isGutter(node: Element): boolean {
  return hasClass(node, GUTTER_CLASS) && isOnlyNumbers(node);
}

/** What a reader of the blog sees beside the code and would not copy with it. */
function isBesideCode(node: Element, atLineStart: boolean): boolean {
  const { style = "", class: named, href } = node.attributes;
  if (isClutter(node) || node.name === "summary" || hasClass(node, EXTRA_CLASS)) return true;

  if (node.name === "code" || node.name === "pre" || (!style && !named && !href)) return false;
  if (UNSELECTABLE.test(style)) return !/^\s*[+-]\s*$/.test(textOf(node.children));
  if (hasClass(node, TOOLBAR_CLASS)) return textOf(node.children).trim().length < 30;
  const mayBeNumber = hasClass(node, GUTTER_CLASS) || SET_APART.test(style) || href?.includes("#");
  if (!atLineStart || isLine(node) || !mayBeNumber || !isOnlyNumbers(node)) return false;
  const text = textOf(node.children);
  return /\d/.test(text) && (BLOCKS.has(node.name) ? isGutter(node) : !text.includes("\n") || isGutter(node));
}

function changeOf(node: Element): string {
  const said = node.attributes["data-diff"] ?? node.attributes["data-diff-symbol"];
  if (node.name === "ins" || said === "+" || hasClass(node, ADDED_CLASS)) return ADDED;
  return node.name === "del" || said === "-" || hasClass(node, REMOVED_CLASS) ? REMOVED : "";
}

function isLine(node: Node | undefined): boolean {
  return hasClass(node, LINE_CLASS) || (isElement(node) && node.attributes["data-line"] !== undefined);
}

function linesOf(nodes: Node[], startsLine: boolean): string {
  let code = "";
  let atLineStart = startsLine;
  let previous: Node | undefined;
  let lastEndedLine = false;
  for (const [index, node] of nodes.entries()) {
    const before = previous;
    previous = node;
    let part: string;
    if (typeof node === "string") part = node;
    else if (node.name === "br") part = "\n";
    // Prism props an empty line open with a line end that takes no room.
    else if (isElement(nodes[index + 1], "br") && hasClass(node, /token/) && textOf(node.children) === "\n") continue;
    else if (hasClass(node, CALLOUT_CLASS))
      part = CALLOUT + (node.attributes["data-value"] ? `(${node.attributes["data-value"]})` : textOf(node.children));
    // Asciidoctor follows a callout's icon with the same number as text.
    else if (
      isBesideCode(node, atLineStart) ||
      (node.name === "b" && isElement(before, "i") && hasClass(before, CALLOUT_CLASS))
    )
      continue;
    else {
      const isBlock = BLOCKS.has(node.name);
      const breaksBefore: boolean =
        isLine(node) && isLine(before) && !isBlock ? !lastEndedLine : isBlock && !atLineStart;
      const change = changeOf(node);
      part = linesOf(node.children, atLineStart || breaksBefore);
      lastEndedLine = isBlock || part.endsWith("\n");
      if (change) part = part.replace(/.+/g, `${change}$&${END_OF_CHANGE}`);
      part = (breaksBefore ? "\n" : "") + part + (isBlock && !part.endsWith("\n") ? "\n" : "");
    }
    if (part) atLineStart = part.endsWith("\n");
    code += part;
  }
  return code;
}

/** A numbered callout becomes a comment, so that the code still runs. Where none can stand, the number goes. */
function withCalloutAsComment(line: string, language: string | undefined): string {
  const [code = "", ...numbers] = line.split(CALLOUT);
  if (numbers.length === 0 || !language || /(?:#|\/\/|--|;;)\s*$/.test(code)) return code + numbers.join("");
  const comment = COMMENTS.find(([languages]) => languages.test(language))?.[1];
  return comment && !code.trimEnd().endsWith("\\") ? code + numbers.join("").replace(/.+/, comment) : code.trimEnd();
}

/** Lines that only a class or an element shows as added or removed get the signs of a diff. */
function withDiffSigns(lines: string[]): string[] | null {
  const signOf = (line: string): string => {
    const whole = line.trim();
    return whole.endsWith(END_OF_CHANGE)
      ? whole.startsWith(ADDED)
        ? "+"
        : whole.startsWith(REMOVED)
          ? "-"
          : " "
      : " ";
  };
  const changed = lines.filter((line) => signOf(line) !== " ");
  if (changed.every((line) => withoutNotes(line).trimStart().startsWith(signOf(line)))) return null;
  return lines.map((line) => (line.trim() ? signOf(line) + line : line));
}

function withoutNotes(code: string): string {
  return code.replaceAll(ADDED, "").replaceAll(REMOVED, "").replaceAll(END_OF_CHANGE, "");
}

/** The text that a reader would copy from a block, and its language, which is `diff` if lines were given signs. */
export function codeOf(pre: Element, language: string | undefined): { code: string; language: string | undefined } {
  // Editors indent with no-break spaces, which compilers refuse.
  const text = linesOf(pre.children, true).replaceAll("\u00a0", " ");
  if (!text.includes(END_OF_CHANGE) && !text.includes(CALLOUT)) return { code: withoutBlankEdges(text), language };
  const lines = text.split("\n").map((line) => withCalloutAsComment(line, language));
  const diff = withDiffSigns(lines);
  return { code: withoutBlankEdges(withoutNotes((diff ?? lines).join("\n"))), language: diff ? "diff" : language };
}

export function withoutBlankEdges(code: string): string {
  return code.slice(code.lastIndexOf("\n", code.length - code.trimStart().length) + 1).trimEnd();
}
