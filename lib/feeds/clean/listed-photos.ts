import { type Element, element, findAll, type Node } from "../html/tree";
import type { Attachment, BodyContext } from "../types";

const SIZE_SUFFIX = /(?:[-_.](?:\d+x\d+|scaled|thumb(?:nail)?|small|medium|large)|@\dx|(?<=[\da-f]{8})_[a-z])$/;

/** A photo's path without its format and size, in which copies of one photo differ. */
function photoKey(url: string): string {
  const [, path = "", query = ""] = /^\w+:\/\/[^/]*([^?#]*)([^#]*)/.exec(url.replace(/%2F/gi, "/")) ?? [];
  const name = path.replace(/(?:\.(?:jpe?g|png|gif|webp|avif|svg))+$/i, "");
  // Where the path names no picture file, the query tells which one is meant.
  return name === path ? path + query : name.replace(SIZE_SUFFIX, "");
}

/** Resizing services keep a file's name and change its folder. */
export function photoName(url: string): string {
  return photoKey(url).split("/").at(-1) || url;
}

/** The width that an address asks for. One that asks for none gives the whole photo. */
function sizeOf({ url }: Attachment): number {
  const [, width] = /(?:[?&]w(?:idth)?=|[-_](?=\d+x\d+\.))(\d+)/.exec(url) ?? [];
  return width ? Number(width) : /[-_.](?:thumb(?:nail)?|small)\./.test(url) ? 0 : Number.POSITIVE_INFINITY;
}

function figureOf({ url, description = "", sensitive }: Attachment): Element {
  const picture = element("img", [], { src: url, alt: description, loading: "lazy" });
  const figure = element("figure", description ? [picture, element("figcaption", [description])] : [picture]);
  return sensitive ? element("details", [element("summary", ["Sensitive picture"]), figure]) : figure;
}

/** Adds the photos that an entry lists beside its body and does not show in it. */
export function withListedPhotos(body: Node[], { title, attachments = [] }: BodyContext): Node[] {
  const listed = attachments.filter(({ mimeType }) => mimeType.startsWith("image/"));
  if (listed.length === 0) return body;
  const shown = findAll(body, ({ name }) => name === "img" || name === "video");
  const names = new Set(shown.map(({ attributes }) => photoName(attributes.poster ?? attributes.src ?? "")));
  const missing = new Map<string, Attachment>();
  for (const photo of listed) {
    const key = photoKey(photo.url);
    const rival = missing.get(key);
    if (!names.has(photoName(photo.url)) && (!rival || sizeOf(photo) > sizeOf(rival)))
      missing.set(key, { ...rival, ...photo });
  }
  const figures = [...missing.values()].map(figureOf);
  // An article's one photo is its cover. A note's photos follow its words.
  return title && figures.length === 1 ? [...figures, ...body] : [...body, ...figures];
}
