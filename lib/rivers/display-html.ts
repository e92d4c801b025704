import { decodeHTML } from "entities";

// The cleaner writes one canonical form, in which `<`, `>` and `"` never stand raw inside a tag's attributes.
const TAG_TO_ADJUST = /<(?:img|source|video)\b[^>]*>|<[^>]* (?:id="|href="#)post-[^>]*>/g;

/** Stored HTML for a page: pictures go through the planet's proxy, and footnotes jump within their own post. */
export function displayHtml(html: string, scope: string, proxied: (url: string) => string): string {
  const picture = (escaped: string): string => (escaped.startsWith("http") ? proxied(decodeHTML(escaped)) : escaped);
  return html.replace(TAG_TO_ADJUST, (tag) =>
    tag.replace(/ (id|href|src|srcset|poster)="([^"]*)"/g, (whole, name: string, value: string) => {
      if (name === "id" || name === "href") return whole.replace(/^( \w+="#?)post-/, `$1${scope}-`);
      if (name === "srcset") return ` srcset="${value.replace(/\bhttp\S+?(?=, | |$)/g, picture)}"`;
      // Audio and video keep their own address: they load only when played.
      return name === "poster" || tag.startsWith("<img") ? ` ${name}="${picture(value)}"` : whole;
    }),
  );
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
  return decodeHTML(html.replace(/<\/?(?:a|b|i|em|strong|code|span|sup|sub)\b[^>]*>/g, "").replace(/<[^>]*>/g, " "))
    .replace(/\s+/g, " ")
    .trim();
}
