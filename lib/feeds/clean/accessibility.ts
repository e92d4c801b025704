import { HEADINGS } from "../html/elements";
import { type Element, find, type Node, textOf, walk } from "../html/tree";

const FIRST_LEVEL = 4;

/** Renumbers headings to start below the post's title and skip no level. One with no words becomes a paragraph. */
export function rankHeadings(nodes: Node[]): void {
  const outline: string[] = [];
  walk(nodes, (heading) => {
    if (!HEADINGS.has(heading.name)) return;
    if (!hasName(heading)) {
      heading.name = "p";
      return;
    }
    while ((outline.at(-1) ?? "") >= heading.name) outline.pop();
    outline.push(heading.name);
    heading.name = `h${Math.min(6, FIRST_LEVEL + outline.length - 1)}`;
  });
}

/** Gives a link that holds only an undescribed picture a name, from where it leads. */
export function nameLinks(nodes: Node[]): void {
  walk(nodes, (link) => {
    const { href, title } = link.attributes;
    if (!href || hasName(link)) return;
    const isPicture = /\.(?:jpe?g|png|gif|webp|avif|svg)(?:\?|$)/i.test(href);
    const host = URL.parse(href)?.hostname;
    link.attributes["aria-label"] = title ?? (isPicture ? "Full-size picture" : host ? `Link to ${host}` : "Link");
  });
}

function hasName({ children }: Element): boolean {
  return (
    /[^\s\u200b]/.test(textOf(children)) || find(children, ({ attributes }) => Boolean(attributes.alt)) !== undefined
  );
}
