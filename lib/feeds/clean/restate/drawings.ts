import { serialise } from "../../html/serialise";
import { classes, type Element, element, find, findAll, hasClass, type Node, textOf, walk } from "../../html/tree";
import { LIMITS } from "../../limits";
import { drawingOf, labelOf, shapesOf } from "../../svg/drawing";
import { lengthOf, viewBoxOf } from "../../svg/size";
import { shorten } from "../../text";
import { leftOutMark } from "../marks";
import type { Place, Post } from "./place";

const ICON_CLASS = /icon|(?:^|\s)(?:fa[srb]?|bi|lucide|feather|svg-inline--fa|[hw]-[2-8]|size-[2-8])(?:[\s-]|$)/i;
const FORMULA_CLASS = classes("typst-(?:frame|doc) math math-inline inline-math formula equation");
const LARGEST_ICON = 48;

function isIcon(svg: Element, { heading }: Place): boolean {
  const { attributes } = svg;
  const shapes = shapesOf(svg);
  if (shapes.length === 0) return true;
  const stated = [lengthOf(attributes, "width"), lengthOf(attributes, "height")];
  const largest = Math.max(...stated.map((length) => length ?? 0));
  if (largest > 0 && largest <= LARGEST_ICON && !attributes.width?.endsWith("%")) return true;
  if (shapes.length > 8 || shapes.some(({ name }) => name === "text" || name === "foreignobject")) return false;
  if (heading || hasClass(svg, ICON_CLASS) || attributes["aria-hidden"] === "true") return true;
  // A wide, low ornament, such as the three dots of a window.
  if (largest > 0) return largest <= 2 * LARGEST_ICON && (stated[1] ?? largest) <= 24 && !labelOf(svg);
  // Only the blog's styles say how large this is. Icons are square and simple.
  const box = viewBoxOf(attributes);
  if (!box) return shapes.every(({ name }) => name === "use" || name === "path");
  const isSquarish = box.width < 1.4 * box.height && box.height < 1.7 * box.width;
  return isSquarish && (box.width <= LARGEST_ICON || (shapes.length <= 2 && labelOf(svg).split(" ").length < 3));
}

function shapesById(source: Node[]): Map<string, Element> {
  const byId = new Map<string, Element>();
  walk(
    findAll(source, ({ name }) => name === "svg"),
    (shape) => {
      if (shape.attributes.id) byId.set(shape.attributes.id, shape);
    },
  );
  return byId;
}

/** Drawings on one page share glyphs and arrowheads, and a picture must bring its own. Null if one is not in the post. */
function withSharedShapes(svg: Element, post: Post): Element | null {
  const own = shapesById([svg]);
  const wanted = new Map<string, boolean>();
  walk(svg.children, ({ name, attributes }) => {
    const used = name === "use" && (attributes.href ?? attributes["xlink:href"]);
    if (used) wanted.set(used.replace(/^#/, ""), true);
    for (const value of Object.values(attributes)) {
      const id = value?.includes("url(") && /url\(["']?#([^"')]+)/.exec(value)?.[1];
      if (id && !wanted.has(id)) wanted.set(id, false);
    }
  });
  const borrowed: Element[] = [];
  for (const [id, isNeeded] of wanted) {
    if (own.has(id)) continue;
    post.shapes ??= { byId: shapesById(post.source), budget: LIMITS.drawingLength };
    const shape = post.shapes.budget > 0 ? post.shapes.byId.get(id) : undefined;
    if (!shape && isNeeded) return null;
    if (!shape) continue;
    post.shapes.budget -= serialise([shape]).length;
    borrowed.push(shape);
  }
  return borrowed.length > 0 ? { ...svg, children: [element("defs", borrowed), ...svg.children] } : svg;
}

/** The picture for an inline drawing, or a mark if it cannot be one. */
export function pictureOfDrawing(svg: Element, post: Post, isFormula: boolean): Element {
  const whole = withSharedShapes(svg, post);
  const drawing = whole && drawingOf(whole, isFormula);
  if (drawing) return element("img", [], drawing);
  const label = labelOf(svg);
  return leftOutMark(isFormula ? "Formula" : label ? `Diagram “${shorten(label, 200)}”` : "Diagram");
}

/** Inline SVG becomes a picture, unless it is an icon. */
export function restateDrawing(node: Element, place: Place): Node[] | undefined {
  if (node.name !== "svg") return undefined;
  const { attributes } = node;
  const sitsOnTheLine = /\dex$/.test(attributes.height ?? "") && /vertical-align/.test(attributes.style ?? "");
  const isSmallFormula = [node, place.parent].some((each) => hasClass(each, FORMULA_CLASS)) && isIcon(node, place);
  if (sitsOnTheLine || isSmallFormula) return [pictureOfDrawing(node, place.post, true)];
  if (isIcon(node, place)) return isDrawnByScript(node) ? [leftOutMark("Interactive diagram")] : [];
  const labelId = attributes["aria-labelledby"]?.split(" ")[0];
  const near = labelId ? [node, ...place.siblings.slice(Math.max(0, place.index - 4), place.index + 5)] : [];
  const label = find(near, (each) => each.attributes.id === labelId);
  if (label) attributes["aria-label"] ??= textOf(label.children);
  return [pictureOfDrawing(node, place.post, false)];
}

function isDrawnByScript({ attributes, children }: Element): boolean {
  return !find(children, () => true) && (lengthOf(attributes, "width") ?? 0) > 4 * LARGEST_ICON;
}
