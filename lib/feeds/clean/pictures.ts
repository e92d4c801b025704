import type { Attributes } from "../html/scan";
import { type Element, element, type Node } from "../html/tree";
import { LIMITS } from "../limits";
import { webUrl } from "../links";
import { drawingOfDataAddress } from "../svg/drawing";
import { oneLine, shorten } from "../text";
import { leftOutMark } from "./marks";

const LAZY_SOURCES = ["data-src", "data-lazy-src", "data-original", "data-lazy", "data-lazyload", "data-echo"];
const COUNTER =
  /^https?:\/\/(?:(?:pixel|stats)\.(?:wp|wordpress)\.com\/|www\.assoc-amazon\.[\w.]+\/e\/ir|feeds\.wordpress\.com\/1\.0\/|(?:feeds\d?\.feedburner|feedproxy\.google)\.com\/~|[^/]*\/~(?:r\/.*\/~4|ff)\/|medium\.com\/_\/stat|blogger\.googleusercontent\.com\/tracker\/|[^/]*(?:feedsportal\.com|doubleclick\.net|google-analytics\.com|met\.vgwort\.de|pheedo\.com)\/|[^?]*\/(?:piwik|matomo)\.php\?)/;
const INLINE_RASTER = /^data:image\/(png|gif|jpe?g|webp|avif)(?:;[\w=-]+)?;base64,/i;
/** Shorter inline pictures are the blank placeholders of lazy loading. */
const SHORTEST_PICTURE = 160;
const EMOJI_CLASS = /emoji|smiley|smilie|emoticon/i;
const EMOJI_CHARACTERS =
  /^(?=.*(?:\p{Extended_Pictographic}|\p{Emoji_Modifier}|\p{Regional_Indicator}|\u20e3))[^\p{L}\s]{1,16}$/u;
/** For feed readers, which lack the planet's styles. */
const EMOJI_PIXELS = "20";

/** A `data:` picture in one spelling. Notebooks break theirs into lines. */
function inlineRaster(src: string): string | null {
  const [opening, format = ""] = INLINE_RASTER.exec(src) ?? [];
  if (!opening || src.length < SHORTEST_PICTURE || src.length > LIMITS.inlinePictureLength) return null;
  const data = src.slice(opening.length).replace(/\s|%0[AD]|%20/gi, "");
  return /[^a-z\d+/=]/i.test(data) ? null : `data:image/${format.toLowerCase().replace("jpg", "jpeg")};base64,${data}`;
}

/** The real address of a picture, which lazy loading keeps out of `src`. */
export function pictureAddress(attributes: Attributes, base: string): string | null {
  for (const name of LAZY_SOURCES) {
    const address = webUrl(attributes[name], base);
    if (address) return address;
  }
  const { src = "" } = attributes;
  return inlineRaster(src) ?? webUrl(src, base) ?? candidatesOf(attributes, base)[0]?.url ?? null;
}

function isEmoji({ class: named = "", src = "", width }: Attributes, alt: string): boolean {
  if (Number(pixels(width)) > 128) return false;
  if (EMOJI_CLASS.test(named) || /^:[\w+-]+:$/.test(alt)) return true;
  return EMOJI_CHARACTERS.test(alt) && (/emoji/i.test(src.slice(0, 200)) || Number(pixels(width)) <= 72);
}

/** What stands for a picture with no address that the planet can use. */
function withoutAddress({ src = "", class: kind }: Attributes, alt: string): Node | null {
  const drawing = drawingOfDataAddress(src, kind === "formula");
  if (drawing) return element("img", [], { ...drawing, alt: alt || drawing.alt, loading: "lazy" });
  const isPlaceholder = src.startsWith("data:") && src.length < 2 * SHORTEST_PICTURE;
  if (isPlaceholder || !/^(?:data|cid|blob|file|https?):/i.test(src)) return alt || null;
  return leftOutMark(alt ? `Picture “${shorten(alt, 200)}”` : "Picture");
}

/** A picture fit to show, the character that an emoji picture stands for, a mark, or nothing. */
export function cleanPicture({ attributes }: Element, base: string): Node | null {
  const alt = oneLine(attributes.alt ?? "");
  const emoji = isEmoji(attributes, alt);
  if (emoji && EMOJI_CHARACTERS.test(alt)) return alt;
  const src = pictureAddress(attributes, base);
  if (!src) return withoutAddress(attributes, alt);
  if (emoji)
    return element("img", [], { src, alt, width: EMOJI_PIXELS, height: EMOJI_PIXELS, class: "emoji", loading: "lazy" });
  const width = pixels(attributes.width);
  const height = pixels(attributes.height);
  const isLazy = LAZY_SOURCES.some((name) => attributes[name]);
  const isSpeck = Number(width ?? height) <= 1 && Number(height ?? width) <= 1;
  if (COUNTER.test(src) || (isSpeck && !isLazy) || /(?:^|[;\s])width:\s*[01]px/.test(attributes.style ?? ""))
    return null;

  const srcset = candidatesOf(attributes, base).map(({ url, size }) => `${url} ${size}`);
  return element("img", [], {
    src,
    srcset: srcset.join(", ") || undefined,
    alt,
    title: oneLine(attributes.title ?? "") || undefined,
    width: isSpeck ? undefined : width,
    height: isSpeck ? undefined : height,
    class: attributes.class === "formula" ? "formula" : undefined,
    loading: "lazy",
  });
}

export function pixels(value: string | undefined): string | undefined {
  return /^\s*(\d{1,5})(?:\.\d*)?(?:px)?\s*$/.exec(value ?? "")?.[1];
}

/** An address in a srcset may hold commas; only a comma at its end, or after its size, separates. */
function candidatesOf(attributes: Attributes, base: string): { url: string; size: string }[] {
  const srcset = attributes["data-srcset"] ?? attributes["data-lazy-srcset"] ?? attributes.srcset;
  if (!srcset) return [];
  return [...srcset.matchAll(/([^\s,]\S*)(?:(?<=,)|([^,]*))/g)]
    .slice(0, LIMITS.pictureSizes)
    .flatMap(([, address = "", stated = ""]) => {
      const url = webUrl(address.replace(/,$/, ""), base)?.replaceAll(",", "%2C");
      const size = stated.trim() || "1x";
      return url && url.length <= LIMITS.urlLength && /^(?:\d+w|\d+(?:\.\d+)?x)$/.test(size) ? [{ url, size }] : [];
    });
}
