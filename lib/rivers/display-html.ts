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

/** Roughly more than three screens. */
export function isVeryLong(html: string): boolean {
  const weight = html.length + 1200 * (html.split("<img ").length - 1);
  return weight > 7000 && textOfHtml(html).length + (weight - html.length) > 7000;
}

export function textOfHtml(html: string): string {
  // Taking the tags off a formula would run its parts together.
  if (/<math|class="(?:left-out|tex)"/.test(html)) return proseOf(parseHtml(html)).replace(/\s+/g, " ");
  return decodeHTML(html.replace(/<\/?(?:a|b|i|em|strong|code|span|sup|sub)\b[^>]*>/g, "").replace(/<[^>]*>/g, " "))
    .replace(/\s+/g, " ")
    .trim();
}
