import type { Attributes } from "../html/scan";

/** Pixels in each unit, beside the planet's text of 18 pixels. */
const UNITS = new Map(
  Object.entries({ "": 1, px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 37.8, mm: 3.78, em: 18, rem: 16, ex: 9 }),
);
const COLUMN_WIDTH = 672;
const LARGEST = 4000;

export interface Size {
  width: number;
  height: number;
}

/** A length of the drawing in pixels, from its style or else its attribute. Undefined for a percentage. */
export function lengthOf(attributes: Attributes, name: string): number | undefined {
  const styled = new RegExp(`(?:^|[;\\s])${name}\\s*:([^;]*)`).exec(attributes.style ?? "")?.[1];
  for (const written of [styled, attributes[name]]) {
    const [, number, unit = ""] = /^(-?\d*\.?\d+)([a-z]*)$/.exec(written?.trim().slice(0, 30) ?? "") ?? [];
    const pixels = Number(number) * (UNITS.get(unit) ?? Number.NaN);
    if (Number.isFinite(pixels)) return pixels;
  }
  return undefined;
}

export function viewBoxOf({ viewbox = "" }: Attributes): (Size & { x: number; y: number }) | undefined {
  const [x = 0, y = 0, width = 0, height = 0] = viewbox
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  return width > 0 && height > 0 && Number.isFinite(x + y + width + height) ? { x, y, width, height } : undefined;
}

/** The size that a drawing has on its own page, where one that states none fills the column. */
export function sizeOf(attributes: Attributes): Size {
  const box = viewBoxOf(attributes);
  const ratio = box && box.width / box.height;
  const stated = lengthOf(attributes, "height");
  const natural = box && box.width >= 200 ? box.width : COLUMN_WIDTH;
  const width =
    lengthOf(attributes, "width") ??
    (stated && ratio ? stated * ratio : (lengthOf(attributes, "max-width") ?? natural));
  const height = stated ?? (ratio ? width / ratio : 150);
  const scale = Math.min(1, LARGEST / Math.max(width, height, 1));
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

/** The size and view of a formula, with room above or below it so that `vertical-align: middle` sets it on the baseline. */
export function centredOnLine(attributes: Attributes): Size & { viewBox?: string } {
  const [size, box] = [sizeOf(attributes), viewBoxOf(attributes)];
  const [lowered, exactHeight] = [lengthOf(attributes, "vertical-align"), lengthOf(attributes, "height")];
  if (lowered === undefined || !box || !exactHeight || size.height > 45) return size;
  const below = Math.max(0, 4.5 - lowered);
  const half = Math.min(45, Math.ceil(Math.max(below, exactHeight - below)));
  const unit = box.height / exactHeight;
  const view = [box.x, box.y - (half - (exactHeight - below)) * unit, box.width, 2 * half * unit];
  return { width: size.width, height: 2 * half, viewBox: view.map((number) => number.toFixed(1)).join(" ") };
}
