import { decodeHTML } from "entities";
import type { KnownSizes, Size } from "@/lib/pictures/sizes";
import { atWidth, WIDTHS } from "@/lib/pictures/widths";

type Attributes = Record<string, string | undefined>;

/** The reading column, in CSS pixels. */
const COLUMN = 672;
const PHONE = "(max-width: 30rem)";
const DENSE = "(min-resolution: 1.1dppx)";
const VERY_DENSE = "(min-resolution: 2.1dppx)";

/** The values stay escaped. */
function attributesOf(tag: string): Attributes {
  return Object.fromEntries(Array.from(tag.matchAll(/ ([\w-]+)="([^"]*)"/g), ([, name, value]) => [name, value]));
}

function imageTag(attributes: Attributes): string {
  const written = Object.entries(attributes).map(([name, value]) => (value === undefined ? "" : ` ${name}="${value}"`));
  return `<img${written.join("")}>`;
}

/** Of the author's own versions, the one that the proxy's widths are made from. Null for a picture not on the web. */
function sourceOf({ src = "", srcset = "", width }: Attributes): string | null {
  const offered = Array.from(srcset.matchAll(/(http\S+) ([\d.]+)([wx])/g))
    // Without a stated width, a version for dense screens would show too large.
    .filter(([, , , unit]) => unit === "w" || width)
    .map(([, url = "", number, unit]) => ({ url, pixels: Number(number) * (unit === "w" ? 1 : Number(width)) }))
    .sort((a, b) => a.pixels - b.pixels);
  const url = (offered.find(({ pixels }) => pixels >= WIDTHS.large) ?? offered.at(-1))?.url ?? src;
  return url.startsWith("http") ? decodeHTML(url) : null;
}

/** The addresses for which `displayPicture` can use a known size. */
export function pictureSources(html: string): string[] {
  return (html.match(/<img\b[^>]*>/g) ?? []).flatMap((tag) => sourceOf(attributesOf(tag)) ?? []);
}

/** The author's width or else height decides how large a picture shows, and the picture itself decides its shape. */
function shownSize(stated: Attributes, known: Size | undefined): Partial<Size> {
  const [width, height] = [Number(stated.width) || undefined, Number(stated.height) || undefined];
  if (!known) return { width, height };
  const scale = width ? width / known.width : height ? height / known.height : 1;
  return { width: Math.round(known.width * scale) || 1, height: Math.round(known.height * scale) || 1 };
}

/** A phone never gets more than the medium width: the eye gains little past two dots a pixel, and the bytes double. */
function sizesFor(width: number): string {
  const [veryDense, dense, wide] = [WIDTHS.medium / 3, WIDTHS.medium / 2, COLUMN].map((most) =>
    Math.floor(Math.min(width, most)),
  );
  return `${PHONE} and ${VERY_DENSE} ${veryDense}px, ${PHONE} ${dense}px, ${wide}px`;
}

/** A stored `<img>` for a page, offered through the proxy in its fixed widths. */
export function displayPicture(tag: string, proxied: (url: string) => string, sizes: KnownSizes | undefined): string {
  const stated = attributesOf(tag);
  const source = sourceOf(stated);
  if (!source) return tag;
  const src = proxied(source);
  const { width, height } = shownSize(stated, sizes?.get(source));
  if (width) {
    const srcset = Object.values(WIDTHS).map((each) => `${atWidth(src, each)} ${each}w`);
    const size = { width: String(width), height: height?.toString() };
    return imageTag({ ...stated, ...size, src, srcset: srcset.join(", "), sizes: sizesFor(width) });
  }
  // A browser takes the widths in a srcset as true, and would misjudge a picture that turns out to be narrower.
  const large = `<source media="(min-width: 30.01rem) and ${DENSE}" srcset="${atWidth(src, WIDTHS.large)}">`;
  return `<picture>${large}${imageTag({ ...stated, src, srcset: atWidth(src, WIDTHS.medium) })}</picture>`;
}
