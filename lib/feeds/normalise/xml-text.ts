import { sourceHtml } from "../clean/source";
import { decode } from "../decode";
import { webUrl } from "../links";
import type { Field } from "../parse";
import { escapeAttribute } from "../text";
import type { OriginalBody } from "../types";
import { plainLine, type TextType } from "./titles";

/** A text field's content and what it is written in. */
function contentOf(field: Field, isAtom: boolean): { text: string; type: TextType } {
  const type = field.attribute("type")?.trim().toLowerCase() ?? "";
  const isBinary = type.includes("/") && !/^text\/|xml$/.test(type);
  if (/^(?:image|audio|video)\//.test(type)) return { text: "", type: "text" };
  const isEncoded = field.attribute("mode") === "base64" || (isBinary && /^[\w+/=\s]+$/.test(field.text));
  const text = isEncoded ? decode(Buffer.from(field.text, "base64")).text : field.text;
  if (type.includes("html")) return { text, type: "html" };
  const isPlain =
    /^(?:text|plain|text\/plain)$/.test(type) || (!type && !isEncoded && (isAtom || field.name.startsWith("atom:")));
  return { text, type: isPlain ? "text" : "unknown" };
}

/** The first of the fields that has any words, as a plain line. */
export function lineOf(fields: Field[], isAtom: boolean): string {
  for (const field of fields) {
    const { text, type } = contentOf(field, isAtom);
    const line = plainLine(text, type);
    if (line) return line;
  }
  return "";
}

const BODIES = ["content:encoded", "content", "atom:content", "xhtml:body", "body", "fullitem"];
const SUMMARIES = ["description", "summary", "atom:summary", "dc:description"];
const PLAIN_SUMMARIES = ["media:description", "itunes:summary", "itunes:subtitle"];
const HAS_MARKUP = /<\/(?:p|a|div|b|i|em|strong|span|li|h\d)>|<br ?\/?>|<img\s/i;
const RELATIVE_PATH = /\s(?:href|src)=["']?(?![a-z][\w+.-]{0,20}:|[/#"'])/i;

interface Addresses {
  /** The `xml:base` in force at the entry. */
  stated: string | undefined;
  post: string | null;
  fallback: string;
}

/** The fullest body that an entry offers. */
export function bodyOf(entry: Field, isAtom: boolean, addresses: Addresses): OriginalBody & { language?: string } {
  const media = [entry, ...entry.all("media:group", "media:content")];
  const fields = [...entry.all(...BODIES, ...SUMMARIES), ...media.flatMap((holder) => holder.all(...PLAIN_SUMMARIES))];
  const field = fields.find((candidate) => contentOf(candidate, isAtom).text.trim());
  const { text, type } = field ? contentOf(field, isAtom) : { text: "", type: "text" };
  const isPlain = type === "text" || (type === "unknown" && PLAIN_SUMMARIES.includes(field?.name ?? ""));
  // Feeds often forget to say that a body is HTML.
  const isHtml = !isPlain || (HAS_MARKUP.test(text) && (!field?.attribute("type") || /^\s*</.test(text)));
  const base = baseOf(text, { ...addresses, stated: field?.attribute("base") ?? addresses.stated });
  const body = { content: text, type: isHtml ? "html" : "text", base, language: field?.attribute("lang") } as const;

  // A photo's own thumbnail would show it twice.
  const hasPhoto = media.some((file) => /^image/.test(file.attribute("medium") ?? file.attribute("type") ?? ""));
  const thumbnails =
    hasPhoto || (field && field.name !== "media:description")
      ? []
      : media.flatMap((holder) => holder.all("media:thumbnail"));
  const still = webUrl(thumbnails[0]?.attribute("url"), base);
  if (!still) return body;
  const picture = `<a href="${escapeAttribute(addresses.post ?? still)}"><img src="${escapeAttribute(still)}"></a>`;
  return { ...body, content: `<p>${picture}</p>${sourceHtml(body)}`, type: "html" };
}

/** The post's own address serves "#note" links better than an `xml:base`, so it wins where the rest come out alike. */
function baseOf(content: string, { stated, post, fallback }: Addresses): string {
  if (!stated || !post) return stated ?? post ?? fallback;
  return new URL(stated).origin === new URL(post).origin && !RELATIVE_PATH.test(content) ? post : stated;
}
