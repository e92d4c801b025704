import {
  classes,
  type Element,
  element,
  find,
  hasClass,
  isElement,
  type Node,
  neighbour,
  textOf,
} from "../../html/tree";
import { percentDecoded } from "../../links";
import { hasCommand, hasWords } from "../../tex/evidence";
import { type Typesetter, unreadTex } from "../../tex/typesetter";
import { leftOutMark } from "../marks";
import { pictureOfDrawing } from "./drawings";
import type { Place } from "./place";

const MAY_BE_MATHS = /math|tex|equation/i;
/** These hold TeX for a script to draw. */
const SOURCE_CLASS = classes(
  "math maths math-(?:inline|display|block|tex|container) (?:inline|display)-math language-(?:math|katex) arithmatex kdmath katex (?:wp-)?katex-(?:eq|inline|display|block) mathjax latex tex",
);
/** These hold a formula that is drawn already, often twice: for the eye and for screen readers. */
const DRAWN_CLASS = classes(
  "katex katex-display MathJax(?:_(?:Display|SVG|SVG_Display|CHTML|Preview))? mwe-math-element",
);
const BLOCK_CLASS = /display|block/i;
const PICTURE_CLASS = classes("latex tex math ql-img-[\\w-]+ mwe-math-fallback-image-\\w+");
const PICTURE_ADDRESS = /\/latex\.php\?|latex\.codecogs\.com\/|\/ltximg\/|\/_images\/math\/|render\/math\?/;
const DELIMITED = /^(?:\\\((.*)\\\)|\\\[(.*)\\\]|\$\$(.*)\$\$|\$(.*)\$)$/s;

/** Null when the TeX, with or without its delimiters, cannot be read. */
function typeset(source: string, isBlock: boolean, tex: Typesetter): Node[] | null {
  const [, inline, bracketed, doubled, single] = DELIMITED.exec(source.trim()) ?? [];
  const block = bracketed ?? doubled;
  const inner = inline ?? single;
  return tex.typeset(block ?? inner ?? source, block !== undefined || (isBlock && inline === undefined));
}

function typesetOrSource(source: string, isBlock: boolean, tex: Typesetter): Node[] {
  return typeset(source, isBlock, tex) ?? [unreadTex(source)];
}

function isTexScript(node: Element | undefined): boolean {
  return node?.name === "script" && /^math\/tex/i.test(node.attributes.type ?? "");
}

/** KaTeX's MathML counts on fonts that browsers no longer apply, so its TeX is set anew where that can be read. */
function fromMathMl(math: Element, isBlock: boolean, tex: Typesetter): Node[] {
  const source = find(
    math.children,
    ({ name, attributes }) => name === "annotation" && /tex/i.test(attributes.encoding ?? ""),
  );
  if (isBlock) math.attributes.display = "block";
  return (source && tex.typeset(textOf(source.children), math.attributes.display === "block")) ?? [math];
}

function fromDrawn(node: Element, { siblings, index, post }: Place): Node[] | undefined {
  // MathJax 2 leaves a preview and a drawing before the script that holds the TeX.
  if (
    hasClass(node, /MathJax/) &&
    siblings
      .slice(index + 1, index + 5)
      .some(
        (next, at, near) =>
          isElement(next) &&
          isTexScript(next) &&
          near.slice(0, at).every((each) => (isElement(each) ? hasClass(each, /MathJax/) : !each.trim())),
      )
  )
    return [];
  const isBlock = node.attributes.display === "true" || hasClass(node, /[-_]display/i);
  const math = find(node.children, ({ name }) => name === "math");
  if (math) return fromMathMl(math, isBlock, post.tex);
  const styled = find(node.children, (child) => child.name === "mjx-math" || hasClass(child, /katex-html/));
  const svg = styled ? undefined : find(node.children, ({ name }) => name === "svg");
  if (!svg && !styled) return undefined;
  const words = textOf(node.children).trim();
  // Styled spans read in the right order only while nothing is stacked.
  if (!svg && words && !find(node.children, (child) => hasClass(child, /vlist/))) return [words];
  const picture = svg ? pictureOfDrawing(svg, post, true) : leftOutMark("Formula");
  return [isBlock ? element("div", [picture]) : picture];
}

function fromSource(node: Element, tex: Typesetter): Node[] | undefined {
  const number = find(node.children, (child) => hasClass(child, /^eqno$/));
  const content = node.children.filter((child) => child !== number);
  const isMarkup = ({ name }: Element): boolean => !/^(?:br|p|code)$/.test(name);
  if (find(content, isMarkup) || (node.name === "pre" && hasClass(node, /tex/i))) return undefined;
  const source = textOf(content).trim();
  const inner = DELIMITED.exec(source)?.slice(1).join("");
  // Prose with formulas in it is left for `typesetText`.
  if (/\\[()]|(?<!\\)\$/.test((inner ?? source).replace(/\\text\w*\{[^}]*\}/g, "")) || !source) return undefined;
  if (inner === undefined && !hasCommand(source) && hasWords(source) && !hasClass(node, /inline|display|language/))
    return undefined;
  if (node.name === "code" && !hasClass(node, /math|katex/)) return undefined;
  const isBlock =
    /^(?:div|p|pre)$/.test(node.name) ||
    hasClass(node, BLOCK_CLASS) ||
    (node.attributes["data-katex-display"] ?? node.attributes["data-display"]) === "true";
  const tag = number && /[\w.]+/.exec(textOf(number.children))?.[0];
  const numbered = tag && inner !== undefined ? tex.typeset(`${inner}\\tag{${tag}}`, true) : null;
  const formula = numbered ?? [...typesetOrSource(source, isBlock, tex), tag ? ` (${tag})` : ""];
  return [
    element(node.name === "span" || node.name === "code" || node.name === "tt" ? "span" : "div", formula, {
      id: node.attributes.id,
    }),
  ];
}

/** The TeX that a picture's address asks a service to draw. Quarto's feeds have no other trace of it. */
function texInAddress(src: string): string {
  const query = /latex\.codecogs\.com\/\w+\.(?:latex|image)\?(.+)/s.exec(src)?.[1];
  if (!query) return /\/latex\.php\?/.test(src) ? (new URLSearchParams(src.split("?")[1]).get("latex") ?? "") : "";
  return percentDecoded(query)
    .replaceAll("&space;", " ")
    .replaceAll("&plus;", "+")
    .replace(/\\(?:inline\b|dpi\{\d+\}|bg(?:_[a-z]+|\{\w+\}))/g, "");
}

/** A picture of a formula is black on nothing and the wrong size, but its alternative text or address has the TeX. */
function fromPicture(node: Element, { siblings, parent, post: { tex } }: Place): Node[] | undefined {
  const { src = "" } = node.attributes;
  const alt = node.attributes.alt || texInAddress(src);
  const standsAlone = !node.attributes.alt && parent.name === "p" && siblings.length === 1;
  if (!alt || !(hasClass(node, PICTURE_CLASS) || PICTURE_ADDRESS.test(src.slice(0, 200)))) return undefined;
  const formula =
    hasWords(alt, 2) && !hasCommand(alt) ? null : typeset(alt, standsAlone || hasClass(node, BLOCK_CLASS), tex);
  return formula ?? [element("img", [], { ...node.attributes, alt, class: "formula" })];
}

/** Substack keeps the TeX in an attribute of an empty element. */
function fromAttributes({ attributes }: Element, tex: Typesetter): Node[] | undefined {
  const [, quoted] = /"persistentExpression":("(?:[^"\\]|\\.){1,9999}")/.exec(attributes["data-attrs"] ?? "") ?? [];
  try {
    return quoted ? [element("div", typesetOrSource(JSON.parse(quoted), true, tex))] : undefined;
  } catch {
    return [leftOutMark("Formula")];
  }
}

/** A formula in any generator's markup becomes one `math` element. */
export function restateFormula(node: Element, place: Place): Node[] | undefined {
  const { name, attributes, children } = node;
  const { tex } = place.post;
  if (name === "img") return fromPicture(node, place);
  if (name === "math") return fromMathMl(node, false, tex);
  if (isTexScript(node)) {
    const source = textOf(children).replace(/%\s*<!\[CDATA\[|%\s*\]\]>/g, "");
    return typesetOrSource(source, /mode\s*=\s*display/.test(attributes.type ?? ""), tex);
  }
  if (name === "noscript" && isTexScript(neighbour(place.siblings, place.index, -1))) return [];
  if (name === "mjx-container") return fromDrawn(node, place);
  if (name === "d-math") return typesetOrSource(textOf(children), attributes.block !== undefined, tex);
  if (name === "pre" && isElement(children[0]) && hasClass(children[0], /language-(?:math|katex)\b/))
    return fromSource(node, tex);
  if (attributes["aria-hidden"] === "true" && followsMathMl(place.before.at(-1))) return [];
  if (!hasClass(node, MAY_BE_MATHS)) return undefined;
  const drawn = hasClass(node, DRAWN_CLASS) ? fromDrawn(node, place) : undefined;
  return drawn ?? (hasClass(node, SOURCE_CLASS) ? fromSource(node, tex) : fromAttributes(node, tex));
}

/** What is hidden from screen readers right after MathML is its twin for the eye, even in a feed without classes. */
function followsMathMl(previous: Node | undefined): boolean {
  return (
    isElement(previous, "math") ||
    (isElement(previous, "span") && previous.children.length === 1 && isElement(previous.children[0], "math"))
  );
}
