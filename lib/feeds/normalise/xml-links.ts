import { webUrl } from "../links";
import type { Field } from "../parse";
import type { Attachment } from "../types";
import { attachmentsFrom } from "./attachments";

/** An address from a feed, which is often escaped once too often. */
function addressIn(field: Field, base: string): string | null {
  const written = field.attribute("href") ?? field.text;
  return webUrl(written.replace(/&(?:amp|#0?38);/g, "&"), field.attribute("base") ?? base);
}

function linksWith(holder: Field, relation: string): Field[] {
  return holder
    .all("link", "atom:link")
    .filter((link) => (link.attribute("rel")?.trim().toLowerCase() || "alternate").split(/\s+/).includes(relation));
}

export function addressesWith(holder: Field, relation: string, base: string): string[] {
  return linksWith(holder, relation).flatMap((link) => addressIn(link, base) ?? []);
}

/** The web page that a feed, entry or source stands for. */
export function pageOf(holder: Field, base: string): string | null {
  const links = linksWith(holder, "alternate");
  const pages = links.filter((link) => /html/i.test(link.attribute("type") ?? "html"));
  for (const link of [...holder.all("feedburner:origlink"), ...pages, ...links]) {
    const address = addressIn(link, base);
    if (address) return address;
  }
  return null;
}

/** An id that is a web address is the post's own, unless the feed says otherwise. */
export function permalinkOf(entry: Field): string | null {
  const id = entry.all("guid", "id").find((field) => field.attribute("ispermalink")?.toLowerCase() !== "false");
  return webUrl(id?.text) ?? webUrl(entry.attribute("about"));
}

export function enclosuresOf(entry: Field, base: string): Attachment[] {
  const read = (field: Field): Attachment[] =>
    attachmentsFrom(
      {
        url: field.attribute("url") ?? field.attribute("href") ?? field.attribute("resource"),
        type: field.attribute("type"),
        size: field.attribute("length") ?? field.attribute("filesize"),
      },
      field.attribute("base") ?? base,
    );
  const playable = (holder: Field): Attachment[] =>
    holder
      .all("media:content")
      .flatMap(read)
      .filter(({ mimeType }) => /^(?:audio|video)\//.test(mimeType));
  const enclosures = [...entry.all("enclosure"), ...linksWith(entry, "enclosure")].flatMap(read);
  if (enclosures.length > 0) return enclosures;
  // A group holds one recording in several forms.
  return [...playable(entry), ...entry.all("media:group").flatMap((group) => playable(group).slice(0, 1))];
}
