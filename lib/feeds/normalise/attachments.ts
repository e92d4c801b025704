import { webUrl } from "../links";
import type { Attachment } from "../types";

const TYPES_BY_EXTENSION = new Map(
  Object.entries({
    mp3: "audio/mpeg",
    m4a: "audio/mp4",
    ogg: "audio/ogg",
    oga: "audio/ogg",
    opus: "audio/ogg",
    wav: "audio/wav",
    flac: "audio/flac",
    mp4: "video/mp4",
    m4v: "video/mp4",
    webm: "video/webm",
    ogv: "video/ogg",
    jpg: "image/jpeg",
    jpeg: "image/jpeg",
    png: "image/png",
    gif: "image/gif",
    webp: "image/webp",
    pdf: "application/pdf",
  }),
);
const UNKNOWN_TYPE = "application/octet-stream";

/** One attachment, or none when the address is no web address. */
export function attachmentsFrom(stated: { url?: string; type?: string; size?: string }, base: string): Attachment[] {
  const url = webUrl(stated.url, base);
  if (!url) return [];
  const type = /^[a-z]{1,20}\/[\w.+-]{1,100}/.exec(stated.type?.trim().toLowerCase() ?? "")?.[0];
  const extension = new URL(url).pathname.split(".").at(-1)?.toLowerCase() ?? "";
  const mimeType = type && type !== UNKNOWN_TYPE ? type : (TYPES_BY_EXTENSION.get(extension) ?? UNKNOWN_TYPE);
  const bytes = Number(stated.size);
  return [{ url, mimeType, bytes: Number.isSafeInteger(bytes) && bytes > 0 ? bytes : null }];
}
