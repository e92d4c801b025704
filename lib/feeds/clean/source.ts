import { decodeHTML } from "entities/decode";
import { isTextTag } from "../html/elements";
import { escapeAttribute, escapeText, printable } from "../text";
import type { OriginalBody } from "../types";

/** A body as HTML, not yet safe. */
export function sourceHtml({ content, type }: Pick<OriginalBody, "content" | "type">): string {
  const text = printable(content);
  if (type === "text") return textToHtml(text);
  if (isEscapedTwice(text)) return printable(decodeHTML(text));
  return hasOnlyBrackets(text) ? text.replaceAll("<", "&lt;") : text;
}

/** A plain summary that mentions Vec<T> or <title>, which as HTML would lose those words or all after them. */
function hasOnlyBrackets(html: string): boolean {
  if (/<[/!?]|=["']/.test(html)) return false;
  return [...html.matchAll(/<([a-z]\w*)/gi)].every(([, name = ""]) => !isTextTag(name));
}

/** With no real tag in it, text that starts or ends with an escaped one, or has several paragraphs, quotes nothing. */
function isEscapedTwice(html: string): boolean {
  if (!html.includes("&lt;") || /<[a-z]/i.test(html)) return false;
  const text = html.trim().replaceAll("&gt;", ">");
  if (!/&lt;(?:\/[a-z]+\d?>|br ?\/?>|img )/i.test(text)) return false;
  return (
    /^&lt;(?:p|div|h\d|ul|ol|a|img|b|i|em|strong|span|font|figure|blockquote|table|pre|section|article|br|!--)[\s/>]/i.test(
      text,
    ) ||
    /&lt;(?:\/p|\/div|\/a|br ?\/?)>$/i.test(text) ||
    (text.match(/&lt;(?:\/p>|br ?\/?>|a href=(?:"|&quot;)http)/gi)?.length ?? 0) > 1
  );
}

function textToHtml(text: string): string {
  const paragraphs = text
    .split(/\n[ \t]*\n/)
    .map((paragraph) => linkAddresses(paragraph.trim()).replaceAll("\n", "<br>"));
  return `<p>${paragraphs.join("</p><p>")}</p>`;
}

function linkAddresses(text: string): string {
  return text
    .split(/(https?:\/\/[^\s<>"]{0,2000}[\w/=#])/)
    .map((part, index) => (index % 2 ? `<a href="${escapeAttribute(part)}">${escapeText(part)}</a>` : escapeText(part)))
    .join("");
}
