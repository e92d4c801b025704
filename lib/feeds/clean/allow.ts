import { BLOCKS, names } from "../html/elements";
import { append, type Element, element, find, isElement, type Node } from "../html/tree";
import { LIMITS } from "../limits";
import { linkTarget, postId } from "./anchors";
import { cleanAttributes } from "./attributes";
import { isClutter } from "./clutter";
import { cleanCode, statedLanguage } from "./code";
import { isMark, MARK } from "./marks";
import { cleanMaths } from "./maths";
import { cleanPlayer, embedLink } from "./media";
import { cleanPicture, pictureAddress } from "./pictures";

const ALLOWED = names(`a abbr b bdi blockquote br caption cite code dd del details dfn div dl dt em figcaption figure
  h1 h2 h3 h4 h5 h6 hr i ins kbd li mark ol p q rp rt ruby s samp small span strong sub summary sup table tbody td
  tfoot th thead time tr u ul var wbr`);
const RENAMED = new Map(Object.entries({ acronym: "abbr", dir: "ul", menu: "ul", strike: "s", tt: "code" }));

interface Post {
  base: string;
  /** Where marks lead. */
  page: string;
  ids: Set<string>;
  highlighting: { left: number };
}

/** Makes a new tree of only what is allowed. Nothing is copied across, so what is not named here cannot get through. */
export function keepAllowed(nodes: Node[], base: string, page: string): Node[] {
  return cleanNodes(nodes, { base, page, ids: new Set(), highlighting: { left: LIMITS.highlightedPostLength } });
}

function cleanNodes(nodes: Node[], post: Post, codeLanguage?: string): Node[] {
  const kept: Node[] = [];
  let previous: Element | undefined;
  for (const node of nodes) {
    if (typeof node === "string") {
      append(kept, node);
      continue;
    }
    const isNoise = isClutter(node) || repeatsPicture(node, previous, post.base);
    const cleaned = isNoise ? null : cleanElement(node, post, codeLanguage);
    if (cleaned && isElement(cleaned) && isMark(cleaned))
      cleaned.attributes = { href: linkTarget(post.page, post.base), class: MARK };
    if (cleaned) append(kept, cleaned);
    previous = node;
  }
  return kept;
}

/** Lazy loading follows each picture with a copy for browsers without scripts. */
function repeatsPicture(node: Element, previous: Element | undefined, base: string): boolean {
  if (node.name !== "noscript" || !isElement(previous, "img")) return false;
  const copy = find(node.children, ({ name }) => name === "img");
  return copy !== undefined && pictureAddress(copy.attributes, base) === pictureAddress(previous.attributes, base);
}

function cleanElement(node: Element, post: Post, codeLanguage?: string): Node | null {
  switch (node.name) {
    case "img":
      return cleanPicture(node, post.base);
    case "audio":
    case "video":
      return cleanPlayer(node, post.base);
    case "iframe":
      return embedLink(node, post.base);
    case "object":
    case "embed":
      return embedLink(node, post.base) ?? cleanContainer(node, post);
    case "math":
      return cleanMaths(node);
    case "pre":
    case "xmp":
    case "listing":
      return cleanCode(node, codeLanguage, post.highlighting);
    case "input":
      if (node.attributes.type !== "checkbox") return null;
      return node.attributes.checked === undefined ? "☐" : "☑";
    default:
      return cleanContainer(node, post, codeLanguage);
  }
}

function cleanContainer(node: Element, post: Post, codeLanguage?: string): Element {
  const name = allowedName(node);
  const attributes = cleanAttributes(name, node.attributes, post.base);
  const id = postId(node.attributes.id ?? (name === "a" ? node.attributes.name : undefined));
  if (id && !post.ids.has(id)) {
    post.ids.add(id);
    attributes.id = id;
  }
  const language = ((name === "div" || name === "figure") && statedLanguage(node)) || codeLanguage;
  return element(name, cleanNodes(node.children, post, language), attributes);
}

function allowedName({ name, attributes: { style } }: Element): string {
  // Rich-text editors write emphasis as styles, which are dropped.
  if (name === "span" && style) {
    if (/font-weight:\s*(?:bold|[6-9]00)/i.test(style)) return "b";
    if (/font-style:\s*italic/i.test(style)) return "i";
    if (/line-through/i.test(style)) return "s";
  }
  return ALLOWED.has(name) ? name : (RENAMED.get(name) ?? (BLOCKS.has(name) ? "div" : "span"));
}
