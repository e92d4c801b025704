import { UNSEEN } from "../html/elements";
import { classes, type Element, find, isElement, type Node, textOf } from "../html/tree";

/** Share buttons, subscription boxes and the marks that link to a heading or a caption. */
const CLUTTER_CLASS = classes(`feedflare sharedaddy mf-viral addtoany_share_save_container blogger-post-footer
  headerlink subscription-widget-wrap(?:-editor)? kg-signup-card`);
const HIDING_STYLE = /display\s*:\s*none|visibility\s*:\s*hidden/i;
const SHARE_LINK =
  /^(?:https?:)?\/\/(?:feeds\.feedburner\.com\/~f|feeds\.wordpress\.com\/1\.0\/go|[\w.]*feedsportal\.com\/|feedads\.g\.doubleclick\.net\/|(?:www\.)?(?:twitter\.com\/(?:home|share|intent)|facebook\.com\/share|plus\.google\.com\/share|addtoany\.com\/|flattr\.com\/))/;

export function isHidden({ attributes: { hidden, style } }: Element): boolean {
  return hidden !== undefined || (style !== undefined && HIDING_STYLE.test(style));
}

/** Whether an element and all in it is no part of the post. */
export function isClutter(node: Element): boolean {
  const { name, attributes, children } = node;
  if (UNSEEN.has(name) || isHidden(node)) return true;
  if (attributes.class && CLUTTER_CLASS.test(attributes.class)) return true;
  return name === "a" && SHARE_LINK.test(attributes.href ?? "") && textOf(children).trim() === "";
}

const FOOTER = new RegExp(
  [
    "^The (?:post|article) .+ (?:appeared first|first appeared) on ",
    "^(?:L['’]article|Cet article) .+ est apparu en premier sur ",
    "^Der (?:Beitrag|Artikel) .+ erschien zuerst auf ",
    "^La entrada .+ (?:se publicó|aparece) primero en ",
    "^L['’]articolo .+ (?:proviene da|sembra essere il primo su) ",
    "^O (?:post|conteúdo) .+ aparece(?:u)? primeiro em ",
    "^Het bericht .+ verscheen eerst op ",
    "^Inlägget .+ dök först upp på ",
    "^Artykuł .+ pochodzi z serwisu ",
    "^Сообщение .+ появил[ио]сь сначала на ",
    " on Medium, where people are continuing the conversation",
  ].join("|"),
  "s",
);

/** The paragraph that a blog engine adds to name the post's home. A sentence that goes on after its link is prose. */
function isFooter(node: Node): boolean {
  if (!isElement(node, "p")) return false;
  const last = node.children.at(-1);
  if (typeof last === "string" && last.length > 30 && !last.includes("on Medium")) return false;
  const text = textOf(node.children).trim();
  return text.length < 600 && FOOTER.test(text) && find(node.children, ({ name }) => name === "a") !== undefined;
}

/** The body without its footers, or the rule that set them apart. */
export function withoutFooters(body: Node[]): Node[] {
  const kept = body.filter((node) => !isFooter(node));
  return kept.slice(0, kept.findLastIndex((node) => !isElement(node, "hr")) + 1);
}
