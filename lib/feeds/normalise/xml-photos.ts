import { photoName } from "../clean/listed-photos";
import { LIMITS } from "../limits";
import type { Field } from "../parse";
import { shorten } from "../text";
import type { Attachment } from "../types";
import { attachmentsFrom } from "./attachments";
import { plainLine } from "./titles";

/** WordPress lists the author's face with every post. */
const AVATAR = /^https?:\/\/[^/]*gravatar\.com\//;

function widestFirst(holder: Field): Field[] {
  const width = (field: Field): number => Number(field.attribute("width")) || 0;
  return holder.all("media:content").sort((first, second) => width(second) - width(first));
}

/** `holder` is the entry or group, whose rating and description hold for all that is in it. */
function photoOf(field: Field, holder: Field, base: string): Attachment[] {
  const [file] = attachmentsFrom(
    { url: field.attribute("url"), type: field.attribute("type"), size: field.attribute("filesize") },
    field.attribute("base") ?? base,
  );
  if (!file || AVATAR.test(file.url)) return [];
  const hasType = file.mimeType.startsWith("image/");
  if (!hasType && field.attribute("medium") !== "image") return [];
  const said =
    field.textOf("media:description") ?? (holder.name === "media:group" && holder.textOf("media:description"));
  const description = shorten(plainLine(said || "", "unknown"), LIMITS.photoDescriptionLength);
  const sensitive = (field.textOf("media:rating") ?? holder.textOf("media:rating")) === "adult";
  return [
    {
      ...file,
      ...(!hasType && { mimeType: "image/*" }),
      ...(description && { description }),
      ...(sensitive && { sensitive }),
    },
  ];
}

/** The enclosures, and after them the photos of `media:content` that the body's `content` does not show. */
export function withPhotos(enclosures: Attachment[], entry: Field, base: string, content: string): Attachment[] {
  const photos = [
    ...entry.all("media:content").flatMap((field) => photoOf(field, entry, base)),
    // A group holds one photo in several sizes.
    ...entry.all("media:group").flatMap((group) =>
      widestFirst(group)
        .flatMap((field) => photoOf(field, group, base))
        .slice(0, 1),
    ),
  ];
  if (photos.length === 0) return enclosures;
  const sources = content.matchAll(/\ssrc=["']([^"'<>\s]{1,2000})/g);
  const shown = new Set(Array.from(sources, ([, src = ""]) => photoName(URL.parse(src, base)?.href ?? src)));
  const isNew = ({ url, description }: Attachment): boolean =>
    !shown.has(photoName(url)) && (description !== undefined || !enclosures.some((each) => each.url === url));
  return [...enclosures, ...photos.slice(0, 10 * LIMITS.attachments).filter(isNew)];
}
