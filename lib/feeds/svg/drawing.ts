import { names } from "../html/elements";
import type { Attributes } from "../html/scan";
import { serialise } from "../html/serialise";
import { type Element, find, findAll, isElement, parseHtml, textOf } from "../html/tree";
import { LIMITS } from "../limits";
import { percentDecoded } from "../links";
import { oneLine, printable, shorten } from "../text";
import { allowedSvg } from "./allow";
import { centredOnLine, sizeOf } from "./size";

const SHAPES = names("path rect circle ellipse line polyline polygon text foreignobject image use");
const PAINT = /\b(?:fill|stroke|color)(?:="|\s*:\s*)([#\w]+(?:\([^)]{0,30})?)/g;
const PALE =
  /^(?:white|snow|ivory|whitesmoke|lightgr[ae]y|#[c-f]{3}|#(?:[c-f][\da-f]){3}|rgba?\((?:2\d\d[, ]+){2}2\d\d.*)$/i;
/** Styles that placed the drawing on its own page. */
const PLACING =
  /^\s*(?:(?:m(?:ax|in)-)?(?:width|height)|margin|padding|position|display|float|vertical-align|transform|background[\w-]*\s*:\s*(?:transparent|none)|$)/;

export function shapesOf(svg: Element): Element[] {
  const drawn = svg.children.filter((child) => !isElement(child, "defs") && !isElement(child, "symbol"));
  return findAll(drawn, ({ name }) => SHAPES.has(name));
}

/** What the author says that a drawing shows. */
export function labelOf({ attributes, children }: Element): string {
  const said = (name: string): string => {
    const child = children.find((each) => isElement(each, name));
    return isElement(child) ? oneLine(textOf(child.children)) : "";
  };
  return oneLine(attributes["aria-label"] ?? "") || said("title") || said("desc") || oneLine(attributes.title ?? "");
}

function wordsIn(svg: Element): string {
  const labels = findAll(svg.children, ({ name }) => name === "text" || name === "foreignobject");
  const words = [...new Set(labels.map(({ children }) => oneLine(textOf(children))))]
    .filter((label) => label.length > 1)
    .join(", ");
  return words ? `Diagram: ${shorten(words, 200)}` : "Diagram";
}

/** A drawing counts on its blog's background. It gets a white one, unless it is drawn only in pale colours. */
function backgroundFor(svg: Element, markup: string): string {
  const paints = Array.from(markup.matchAll(PAINT), ([, paint = ""]) => paint).filter(
    (paint) => !/^(?:none|transparent)$/.test(paint),
  );
  const hasBlackText =
    !svg.attributes.fill && /<text(?![^>]*\bfill)/.test(markup) && !/<g [^>]*fill|<style/.test(markup);
  return paints.length > 0 && !hasBlackText && paints.every((paint) => PALE.test(paint)) ? "#1d1d22" : "#fff";
}

/** The attributes of an `img` that shows an SVG element and can neither run nor fetch. Null when that is too large. */
export function drawingOf(svg: Element, isFormula: boolean): Attributes | null {
  const source = serialise([svg]);
  if (source.length > LIMITS.drawingLength) return null;
  const variables = new Set(Array.from(source.matchAll(/(?<![\w-])(--[\w-]+)\s*:/g), ([, name = ""]) => name));
  const safe = allowedSvg(svg, variables);
  const size: ReturnType<typeof centredOnLine> = isFormula ? centredOnLine(svg.attributes) : sizeOf(svg.attributes);
  const [width, height] = [String(size.width), String(size.height)];
  const { style = "", viewBox = `0 0 ${width} ${height}`, width: _, height: __, ...rest } = safe.attributes;
  const styles = style.split(";").filter((declaration) => !PLACING.test(declaration));
  if (!isFormula && !styles.some((declaration) => /^\s*background/.test(declaration)))
    styles.push(`background:${backgroundFor(safe, serialise([safe]))}`);
  const root = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: size.viewBox ?? viewBox };
  safe.attributes = { ...root, ...rest, style: styles.join(";") || undefined };
  return {
    src: `data:image/svg+xml;base64,${Buffer.from(serialise([safe])).toString("base64")}`,
    alt: isFormula ? formulaLabel(svg) : shorten(labelOf(svg), LIMITS.photoDescriptionLength) || wordsIn(svg),
    width,
    height,
    class: isFormula ? "formula" : undefined,
  };
}

/** MathJax notes which character each glyph is. */
function formulaLabel(svg: Element): string {
  const label = labelOf(svg);
  if (label && !label.includes("\\")) return shorten(label, 300);
  const codes = shapesOf(svg).map(({ attributes }) => Number.parseInt(attributes["data-c"] ?? "", 16));
  const characters = codes.slice(0, 200).map((code) => (code > 32 && code < 0x20000 ? String.fromCodePoint(code) : ""));
  return oneLine(`Formula ${characters.join("").normalize("NFKC")}`);
}

/** The same for an SVG picture in a `data:` address. Null too when it draws nothing, as a placeholder does not. */
export function drawingOfDataAddress(address: string, isFormula: boolean): Attributes | null {
  const [opening] = /^data:image\/svg\+xml[^,]{0,40},/i.exec(address) ?? [];
  if (!opening || address.length > 2 * LIMITS.drawingLength) return null;
  const data = address.slice(opening.length);
  const text = /base64,$/i.test(opening) ? Buffer.from(data, "base64").toString() : percentDecoded(data);
  const svg = find(parseHtml(printable(text)), ({ name }) => name === "svg");
  return svg && shapesOf(svg).length > 0 ? drawingOf(svg, isFormula) : null;
}
