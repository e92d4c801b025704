import {
  type Element,
  element,
  find,
  findAll,
  hasClass,
  isElement,
  type Node,
  neighbour,
  textOf,
} from "../../html/tree";
import { leftOutMark } from "../marks";
import { hasContent } from "../paragraphs";
import type { Place, Post } from "./place";

/** Scripts that stand for a page, and that page's address. */
const SCRIPT_PAGES: [RegExp, string][] = [
  [/^(?:https?:)?\/\/gist\.github\.com\/([\w/-]{1,200})\.js.*/, "https://gist.github.com/$1"],
  [/^(?:https?:)?\/\/asciinema\.org\/a\/(\w{1,40})\.js.*/, "https://asciinema.org/a/$1"],
];
const NO_CONTENT =
  /advert|(?:^|[\s_-])ads?(?:[\s_-]|$)|gpt-ad|adsby|disqus|comment|share|social|fb-|subscri|signup|newsletter|spacer|icon|clear|toc\b/i;
const WIDGET_CLASS =
  /html-widget|plotly|bk-root|vega-embed|observablehq|flourish-embed|widget-view|(?:^|\s)(?:tweet|native-\w+-embed|poll-embed|datawrapper-wrap)(?:\s|$)/;
const INTERACTIVE = "Interactive content";

function isEmpty({ children }: Element): boolean {
  const isShown = ({ name }: Element): boolean =>
    /^(?:img|svg|video|audio|iframe|object|embed|canvas|math|script|div|form)$|-/.test(name);
  return !find(children, isShown) && !textOf(children).trim();
}

function isNamedInScript(id: string, post: Post): boolean {
  post.scriptWords ??= new Set(
    findAll(post.source, ({ name }) => name === "script").flatMap(
      ({ children }) => textOf(children).match(/(?<=["'`#])[\w-]+(?=["'`])/g) ?? [],
    ),
  );
  return post.scriptWords.has(id);
}

function restateScript({ attributes, children }: Element, { before }: Place): Node[] {
  const { src = "", type = "" } = attributes;
  const [pattern, page] = SCRIPT_PAGES.find(([each]) => each.test(src)) ?? [];
  if (pattern && page) return [element("iframe", [], { src: src.replace(pattern, page) })];
  if (type === "text/tikz")
    return [element("pre", children, { "data-lang": "tikz" }), element("p", [leftOutMark("Drawn diagram")])];
  // An embedding script usually follows a quotation or a link that stands in for what it shows.
  const previous = before.slice(-2).findLast((each) => isElement(each));
  const hasStandIn =
    isElement(previous) &&
    (previous.name !== "p" || previous.attributes.class !== undefined) &&
    hasContent([previous]) &&
    !/^h\d$/.test(previous.name);
  return /embed/.test(src) && !hasStandIn && !NO_CONTENT.test(src) ? [leftOutMark(INTERACTIVE)] : [];
}

/** An empty box that a script fills. */
function isFilledByScript(node: Element, { siblings, index, post }: Place): boolean {
  const { id, class: named } = node.attributes;
  const isCustom = node.name.includes("-") && !/^(?:mjx|ion)-|icon|nav|toc|share|comment/.test(node.name);
  if ((node.name !== "div" && !isCustom) || !isEmpty(node) || NO_CONTENT.test(`${id ?? ""} ${named ?? ""}`))
    return false;
  if (isCustom || hasClass(node, WIDGET_CLASS)) return true;
  return id !== undefined && (neighbour(siblings, index, 1)?.name === "script" || isNamedInScript(id, post));
}

/** A form that asks for an address or a search, or is only a button, is part of the site and not of the post. */
function isPartOfPost({ children, attributes }: Element): boolean {
  const fields = findAll(
    children,
    ({ name, attributes: { type = "" } }) =>
      /^(?:input|select|textarea)$/.test(name) && !/hidden|submit|image/.test(type),
  );
  const described = [attributes, ...fields.map((field) => field.attributes)].map(({ type, name, action }) =>
    [type, name, action].join(" "),
  );
  return fields.length > 0 && !described.some((words) => /mail|search|subscri/i.test(words));
}

/** What works only with the blog's own scripts leaves a link or a mark. */
export function restateWidget(node: Element, place: Place): Node[] | undefined {
  switch (node.name) {
    case "script":
      return restateScript(node, place);
    case "canvas":
    case "applet":
      return [element("span", [...node.children, " ", leftOutMark(INTERACTIVE)])];
    case "object":
    case "embed": {
      // Org mode and Sphinx embed a drawing this way, and as a picture it can run nothing.
      const { data, src = data, type, width, height, title } = node.attributes;
      const isDrawing = src && (type === "image/svg+xml" || src.endsWith(".svg"));
      return isDrawing ? [element("img", [], { src, width, height, alt: title ?? "Diagram" })] : undefined;
    }
    case "form":
      return isPartOfPost(node) ? [node, element("p", [leftOutMark("Form")])] : undefined;
    case "button":
      // A button that enlarges a picture holds that picture.
      return find(node.children, ({ name }) => name === "figure" || name === "picture" || name === "img") &&
        !hasClass(node, /copy|icon|play/i)
        ? [element("span", node.children)]
        : undefined;
    default:
      return isFilledByScript(node, place)
        ? [element("div", [leftOutMark(INTERACTIVE)], { id: node.attributes.id })]
        : undefined;
  }
}
