import { createRequire } from "node:module";
import type Temml from "temml";
import { cleanMaths } from "../clean/maths";
import { hasContent } from "../clean/paragraphs";
import { type Element, element, find, isElement, type Node, parseHtml, textOf, walk } from "../html/tree";
import { LIMITS } from "../limits";
import { oneLine } from "../text";
import { DEFINES, expandMacros, type Macros, takeDefinitions } from "./macros";

const require = createRequire(import.meta.url);
let temml: typeof Temml | undefined;

/** Definitions that `takeDefinitions` did not understand, and whose cost therefore has no bound. */
const UNBOUNDED =
  /\\(?:[gex]?def|(?:future)?let|(?:re)?newcommand|providecommand)(?![a-zA-Z])|\{alignat\*?\}\s*\{[^}]{3}|\{alignedat\}\s*\{[^}]{3}/;
const ONLY_AS_BLOCK = /\\tag\b|\\begin\{(?:equation|align|alignat|gather|multline|eqnarray|split|CD)\*?\}/;

/** TeX that MathJax takes, or that Markdown has been over, as Temml wants it. */
function mended(tex: string): string {
  const plain = tex
    .replace(/[‘’]/g, "'")
    .replace(/\u00a0/g, " ")
    .replace(/\\require\{\w*\}|\\(?:begin|end)\{(?:displaymath|math)\}/g, "")
    .replace(/\{eqnarray(\*?)\}/g, "{align$1}")
    .replace(/&\s{0,9}(=|\\[a-z]+|[<>])\s{0,9}&/g, (whole, relation) =>
      tex.includes("{eqnarray") ? `&${relation} ` : whole,
    )
    // Temml gives a reference that stands alone no `math` element.
    .replace(/^\s*\\(?:eq)?ref\b/, "{}$&")
    // Markdown takes one backslash off the two that end a row.
    .replace(/(?<!\\)\\ {0,2}\n/g, "\\\\\n");
  return plain.includes("\\\\") && !/\\begin|\\substack/.test(plain)
    ? `\\begin{${plain.includes("&") ? "aligned" : "gathered"}}${plain}\n\\end{${plain.includes("&") ? "aligned" : "gathered"}}`
    : plain;
}

function depthOf(nodes: Node[]): number {
  return nodes.reduce(
    (deepest, node) => (isElement(node) ? Math.max(deepest, 1 + depthOf(node.children)) : deepest),
    0,
  );
}

/** Temml says in classes and styles what MathML has attributes for. Only attributes get through the cleaner. */
function stylesToAttributes(node: Element): void {
  const { class: classes = "", style = "" } = node.attributes;
  if (node.name === "mtd") {
    node.attributes.columnalign = /tml-(left|right)/.exec(classes)?.[1];
    const rules = Array.from(style.matchAll(/border-(top|right|bottom|left):/g), ([, side]) => side);
    if (rules.length > 0) node.attributes["data-rules"] = rules.join(" ");
    if (!node.attributes.columnalign) delete node.attributes.columnalign;
  } else if (/(?:^|;)border:/.test(style) || classes.includes("tml-fbox")) {
    node.name = "menclose";
    node.attributes = { notation: "box" };
  }
}

/** The source of a formula that cannot be read, set apart so that it is not taken for prose. */
export function unreadTex(source: string): Element {
  return element("code", [oneLine(source)], { class: "tex" });
}

/** Turns one post's TeX into MathML. Its formulas share their macros, equation numbers and a budget. */
export class Typesetter {
  /** False when the post has nothing that could open a formula, as most have not. */
  readonly isPossible: boolean;
  private readonly macros: Macros = new Map();
  private readonly numbers = new Map<string, string>();
  private hasReferences = false;
  private budget: number = LIMITS.texInPostLength;

  constructor(source: string, post: Node[]) {
    this.isPossible = /[$\\]|\[[lk]atex|&(?:#0*(?:36|92)|#x0*(?:24|5c)|dollar|bsol)/i.test(source);
    if (this.isPossible && DEFINES.test(source)) this.learnMacros(post);
  }

  /** Authors often hide their definitions in an element that the cleaner drops. */
  private learnMacros(nodes: Node[]): void {
    for (const node of nodes) {
      if (typeof node === "string") takeDefinitions(node, this.macros);
      else if (node.name !== "pre" && node.name !== "code") this.learnMacros(node.children);
    }
  }

  /** A `math` element; no nodes for a formula that only defines macros; null for TeX that cannot be read. */
  typeset(written: string, isBlock: boolean): Node[] | null {
    if (written.length > LIMITS.formulaLength || this.budget <= 0) return null;
    const rest = takeDefinitions(written, this.macros);
    const tex = expandMacros(rest, this.macros);
    this.budget -= tex?.length ?? LIMITS.formulaLength;
    if (tex === null || UNBOUNDED.test(tex)) return null;
    if (!tex.trim()) return rest === written ? null : [];
    const math = this.render(mended(tex), isBlock || ONLY_AS_BLOCK.test(tex));
    return math && [math];
  }

  private render(tex: string, displayMode: boolean): Element | null {
    // Temml is half a megabyte of code, which a planet without maths never loads.
    temml ??= require("temml") as typeof Temml;
    let mathMl: string;
    try {
      mathMl = temml.renderToString(tex, { displayMode, throwOnError: true, maxSize: [9, 90] });
    } catch {
      return null;
    }
    if (mathMl.length > 40 * LIMITS.formulaLength) return null;
    const [math] = parseHtml(mathMl);
    if (!isElement(math, "math") || depthOf([math]) > LIMITS.formulaDepth) return null;
    walk([math], (node) => {
      stylesToAttributes(node);
      this.noteLabel(node);
    });
    return hasContent(math.children) || mathMl.includes("<mspace") ? cleanMaths(math) : null;
  }

  /** Numbers an equation that has a label, and makes a reference to one a placeholder for `fillReferences`. */
  private noteLabel(node: Element): void {
    const { id, href } = node.attributes;
    if (node.name === "a" && href) {
      const placeholder = `\ue000${href.slice(1)}\ue000`;
      this.hasReferences = true;
      node.name = "mtext";
      node.children = [node.attributes.class?.includes("tml-eqref") ? `(${placeholder})` : placeholder];
    } else if (id && node.name === "mtr") {
      const tag = find(node.children, ({ attributes }) => /^tml-(?:eqn|tag)$/.test(attributes.class ?? ""));
      if (tag?.children.length === 0) tag.children = [`(${this.numbers.size + 1})`];
      if (tag) this.numbers.set(id, textOf(tag.children).replace(/^\(|\)$/g, ""));
    }
  }

  /** Call this last, since a reference may come before its equation. One to an unknown label shows the label. */
  fillReferences(body: Node[]): void {
    if (!this.hasReferences) return;
    walk(body, (node) => {
      if (node.name !== "mtext") return;
      node.children = [
        textOf(node.children).replace(/\ue000(.*?)\ue000/g, (_, label) => this.numbers.get(label) ?? label),
      ];
    });
  }
}
