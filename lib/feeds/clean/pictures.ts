import type { Attributes } from "../html/scan";
import { type Element, element, type Node } from "../html/tree";
import { LIMITS } from "../limits";
import { webUrl } from "../links";
import { oneLine } from "../text";

const LAZY_SOURCES = ["data-src", "data-lazy-src", "data-original", "data-lazy", "data-lazyload", "data-echo"];
const COUNTER =
  /^https?:\/\/(?:(?:pixel|stats)\.(?:wp|wordpress)\.com\/|www\.assoc-amazon\.[\w.]+\/e\/ir|feeds\.wordpress\.com\/1\.0\/|(?:feeds\d?\.feedburner|feedproxy\.google)\.com\/~|[^/]*\/~(?:r\/.*\/~4|ff)\/|medium\.com\/_\/stat|blogger\.googleusercontent\.com\/tracker\/|[^/]*(?:feedsportal\.com|doubleclick\.net|google-analytics\.com|met\.vgwort\.de|pheedo\.com)\/|[^?]*\/(?:piwik|matomo)\.php\?)/;
const INLINE_RASTER = /^data:image\/(?:png|gif|jpeg|webp|avif);base64,[a-z\d+/=]+$/i;
/** Shorter inline pictures are the blank placeholders of lazy loading. */
const SHORTEST_PICTURE = 160;

/** The real address of a picture, which lazy loading keeps out of `src`. */
export function pictureAddress(attributes: Attributes, base: string): string | null {
  for (const name of LAZY_SOURCES) {
    const address = webUrl(attributes[name], base);
    if (address) return address;
  }
  const { src = "" } = attributes;
  if (src.length >= SHORTEST_PICTURE && src.length <= LIMITS.inlinePictureLength && INLINE_RASTER.test(src)) return src;
  return webUrl(src, base) ?? candidatesOf(attributes, base)[0]?.url ?? null;
}

/** A picture fit to show, the character that an emoji picture stands for, or nothing. */
export function cleanPicture({ attributes }: Element, base: string): Node | null {
  const alt = oneLine(attributes.alt ?? "");
  if (/\b(?:wp-smiley|emoji)\b/.test(attributes.class ?? "") && /^[^\w\s]{1,16}$/u.test(alt)) return alt;
  const src = pictureAddress(attributes, base);
  if (!src) return alt || null;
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
