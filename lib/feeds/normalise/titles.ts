import { decodeHTMLStrict } from "entities/decode";
import { isTextTag } from "../html/elements";
import { parseHtml, textOf } from "../html/tree";
import { oneLine } from "../text";

/** RSS does not say whether its text is HTML. */
export type TextType = "text" | "html" | "unknown";

const TAG_START = /<\/?([a-z][\w:-]*)/gi;

/** A title, name or description as one line of plain text. */
export function plainLine(written: string, type: TextType): string {
  if (!/[<&]/.test(written)) return oneLine(written);
  if (type === "text") return oneLine(decodeTypography(written));
  if (type === "unknown" && !looksLikeHtml(written)) return oneLine(decodeTypography(decodeHTMLStrict(written)));
  // Even HTML titles leave the brackets of Vec<T> unescaped.
  const closed = new Set(written.toLowerCase().match(/(?<=<\/)[\w:-]+/g));
  const html = written.replace(TAG_START, (start, name: string) =>
    isTextTag(name) || closed.has(name.toLowerCase()) ? start : `&lt;${start.slice(1)}`,
  );
  return oneLine(decodeTypography(textOf(parseHtml(html))));
}

/** "The <pre> element" is about a tag; "<b>New</b>" uses one. */
function looksLikeHtml(text: string): boolean {
  return (
    /<\/[a-z]|<br ?\/|<img\s/i.test(text) && [...text.matchAll(TAG_START)].every(([, name = ""]) => isTextTag(name))
  );
}

/** Undoes one escaping too many of quotes, dashes and letters. A title may well be about `&amp;` or `&lt;`. */
function decodeTypography(text: string): string {
  return text.replace(
    /&(?:#\d{2,6}|#x[\da-f]{2,5}|[lr][sd]quo|[mn]dash|hellip|[a-z](?:acute|grave|uml|circ));/gi,
    (entity) => decodeHTMLStrict(entity),
  );
}
