import { decodeHTML } from "entities";
import { proseOf } from "@/lib/feeds/clean/plain-text";
import { parseHtml } from "@/lib/feeds/html/tree";
import type { KnownSizes } from "@/lib/pictures/sizes";
import { atWidth, WIDTHS } from "@/lib/pictures/widths";
import { displayPicture } from "./display-picture";

// The cleaner writes one canonical form, in which `<`, `>` and `"` never stand raw inside a tag's attributes.
const TAG_TO_ADJUST = /<(?:img|video)\b[^>]*>|<[^>]* (?:id="|href="#)post-[^>]*>/g;

/** Stored HTML for a page: pictures go through the planet's proxy, and footnotes jump within their own post. */
export function displayHtml(html: string, scope: string, proxied: (url: string) => string, sizes?: KnownSizes): string {
  return html.replace(TAG_TO_ADJUST, (stored) => {
    const tag = stored.replace(/( id="| href="#)post-/g, `$1${scope}-`);
    if (tag.startsWith("<img")) return displayPicture(tag, proxied, sizes);
    // A video keeps its own address, since it loads only when played.
    return tag.replace(
      / poster="(http[^"]*)"/,
      (_, url: string) => ` poster="${atWidth(proxied(decodeHTML(url)), WIDTHS.medium)}"`,
    );
  });
}

/** A body's headings start at h4, below a river's titles. Elsewhere they are announced that many levels higher. */
export function raiseHeadings(html: string, levels: number): string {
  return levels === 0
    ? html
    : html.replace(/<h([4-6])\b/g, (tag, level: string) => `${tag} aria-level="${Number(level) - levels}"`);
}

const LINE_CHARACTERS = 75;
const LINE_PIXELS = 29;
const LONG_LINES = 30;
const BLOCK_END = /<br\b[^>]*>|<\/(?:p|li|h\d|tr|dt|dd|figcaption)>/;

/** How many lines a picture is as tall as. One of unknown size is taken for a photo. */
function linesOfPicture(tag: string): number {
  const height = Number(/ height="(\d+)"/.exec(tag)?.[1] ?? Number.POSITIVE_INFINITY);
  return Math.min(12, Math.floor(height / LINE_PIXELS));
}

/** Taller than a screen, even in the widest column: by its words, its short lines, its code or its pictures. */
export function isVeryLong(html: string): boolean {
  let lines = (html.match(/<img [^>]*>/g) ?? []).reduce((sum, tag) => sum + linesOfPicture(tag), 0);
  for (const code of html.match(/<pre\b.*?<\/pre>/gs) ?? []) lines += code.split("\n").length * 0.75;
  for (const block of html.split(BLOCK_END)) {
    if (lines > LONG_LINES) break;
    lines += Math.ceil(textOfHtml(block).length / LINE_CHARACTERS);
  }
  return lines > LONG_LINES;
}

export function textOfHtml(html: string): string {
  // Taking the tags off a formula would run its parts together.
  if (/<math|class="(?:left-out|tex)"/.test(html)) return proseOf(parseHtml(html)).replace(/\s+/g, " ");
  return decodeHTML(html.replace(/<\/?(?:a|b|i|em|strong|code|span|sup|sub)\b[^>]*>/g, "").replace(/<[^>]*>/g, " "))
    .replace(/\s+/g, " ")
    .trim();
}
