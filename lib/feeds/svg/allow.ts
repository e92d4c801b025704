import type { Attributes } from "../html/scan";
import { append, type Element, element, isElement, type Node, textOf } from "../html/tree";
import { safeCss, safeValue } from "./css";

/** The HTML parser lowers the case of names, which SVG needs back. */
function spellings(list: string): ReadonlyMap<string, string> {
  return new Map(list.split(/\s+/).map((name) => [name.toLowerCase(), name]));
}

const ELEMENTS = spellings(`svg g defs symbol use switch path rect circle ellipse line polyline polygon text tspan
  textPath image marker pattern clipPath mask linearGradient radialGradient stop style filter feBlend feColorMatrix
  feComposite feDropShadow feFlood feGaussianBlur feMerge feMergeNode feOffset`);
const ATTRIBUTES = spellings(`id class x y x1 x2 y1 y2 cx cy r rx ry dx dy fx fy d points width height viewBox
  preserveAspectRatio transform transform-origin rotate fill fill-opacity fill-rule stroke stroke-width stroke-opacity
  stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit opacity color display visibility
  overflow paint-order vector-effect shape-rendering font-family font-size font-style font-weight text-anchor
  text-decoration dominant-baseline alignment-baseline baseline-shift letter-spacing word-spacing writing-mode direction
  textLength lengthAdjust startOffset pathLength marker-start marker-mid marker-end markerWidth markerHeight markerUnits
  refX refY orient clip-path clip-rule clipPathUnits mask maskUnits maskContentUnits patternUnits patternContentUnits
  patternTransform gradientUnits gradientTransform spreadMethod offset stop-color stop-opacity filter filterUnits in
  in2 result mode type values operator stdDeviation flood-color flood-opacity xml:space data-background data-frame data-line`);
const HOLDS_TEXT = /^(?:text|tspan|textPath)$/;
/** Markdown wraps parts of a drawing in these when it has blank lines. */
const WRAPPERS = /^(?:a|p|div|span)$/;
const EMBEDDED_RASTER = /^data:image\/(?:png|gif|jpeg|webp);base64,/;

function allowedAttributes({ name, attributes }: Element, variables: ReadonlySet<string>): Attributes {
  const kept: Attributes = {};
  for (const [written, value = ""] of Object.entries(attributes)) {
    const spelling = ATTRIBUTES.get(written);
    if (spelling) kept[spelling] = safeValue(value, variables, written) || undefined;
    else if (written === "style") kept.style = safeCss(value, variables) || undefined;
    else if (written === "href" || written === "xlink:href") {
      if (name === "image" ? EMBEDDED_RASTER.test(value) : value.startsWith("#")) kept.href = value;
    }
  }
  return kept;
}

/** Mermaid writes its labels in HTML. They become SVG text in the middle of the same box. */
function labelOf({ attributes, children }: Element): Element {
  const number = (name: string): number => Number.parseFloat(attributes[name] ?? "") || 0;
  const lineLength = number("height") > 30 ? Math.max(8, Math.round(number("width") / 7.5)) : 200;
  const wrapped = new RegExp(`\\S.{0,${Math.min(lineLength, 200)}}(?=\\s|$)|\\S+`, "gm");
  const lines = textOf(children).match(wrapped) ?? [];
  const [x, middle] = [number("x") + number("width") / 2, number("y") + number("height") / 2];
  const spans = lines.map((line, index) =>
    element("tspan", [line.trim()], { x: `${x}`, y: `${middle}`, dy: `${(index - (lines.length - 1) / 2) * 1.25}em` }),
  );
  return element("text", spans, {
    "text-anchor": "middle",
    "dominant-baseline": "central",
    style: "fill:#333;stroke:none",
  });
}

function allowedChildren(parent: Element, name: string, variables: ReadonlySet<string>, kept: Node[]): Node[] {
  for (const child of parent.children) {
    if (!isElement(child)) {
      if (HOLDS_TEXT.test(name)) append(kept, child);
    } else if (ELEMENTS.has(child.name)) kept.push(allowedSvg(child, variables));
    else if (child.name === "a" && !HOLDS_TEXT.test(name)) kept.push(allowedSvg({ ...child, name: "g" }, variables));
    else if (WRAPPERS.test(child.name)) allowedChildren(child, name, variables, kept);
    // A switch offers the same label as SVG text.
    else if (child.name === "foreignobject" && name !== "switch") kept.push(labelOf(child));
  }
  return kept;
}

/** A new tree of only shapes, text and paint. `variables` are the CSS variables that the drawing defines. */
export function allowedSvg(node: Element, variables: ReadonlySet<string>): Element {
  const name = ELEMENTS.get(node.name) ?? "g";
  if (name === "style") return element(name, [safeCss(textOf(node.children), variables)]);
  return element(name, allowedChildren(node, name, variables, []), allowedAttributes(node, variables));
}
