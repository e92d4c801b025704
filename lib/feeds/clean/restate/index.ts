import { HEADINGS, names, UNSEEN } from "../../html/elements";
import { append, type Element, type Node } from "../../html/tree";
import type { Typesetter } from "../../tex/typesetter";
import { isHidden } from "../clutter";
import { restateCode } from "./code-blocks";
import { restateDrawing } from "./drawings";
import { restateFormula } from "./formulas";
import { restateHeadingMark } from "./heading-marks";
import { restateLineBreaks } from "./line-breaks";
import { restateNote, restateNoteIcon } from "./notes";
import type { Place, Post, Rule } from "./place";
import { restatePlayer } from "./players";
import { footnotesOf, restateSidenote } from "./sidenotes";
import { restateTabs } from "./tabs";
import { restateWidget } from "./widgets";

/** The first rule that knows an element decides what it becomes. */
const RULES: Rule[] = [
  restateFormula,
  restateNoteIcon,
  restateDrawing,
  restateHeadingMark,
  restateSidenote,
  restateTabs,
  restateNote,
  restateCode,
  restatePlayer,
  restateWidget,
  restateLineBreaks,
];

/** With no other attributes these mean only what HTML says. Most of a post is made of them, and skips the rules. */
const ORDINARY = names("p a li ul ol em strong b i u br hr span div font td th tr tbody code sup h2 h3 h4");
const ORDINARY_ATTRIBUTES = names("href rel target lang dir align color face size");
const OPAQUE = new Set([...UNSEEN, "pre", "math"]);

function isOrdinary({ name, attributes }: Element): boolean {
  for (const attribute in attributes) if (!ORDINARY_ATTRIBUTES.has(attribute)) return false;
  return ORDINARY.has(name) && !attributes.href?.includes("#");
}

function restateChildren(parent: Element, post: Post, heading?: Element, link?: Element): void {
  const siblings = parent.children;
  if (!siblings.some((node) => typeof node !== "string")) return;
  const before: Node[] = [];
  const keep = (node: Node): void => {
    if (typeof node !== "string" && !OPAQUE.has(node.name) && !isHidden(node))
      restateChildren(node, post, HEADINGS.has(node.name) ? node : heading, node.name === "a" ? node : link);
    append(before, node);
  };
  siblings.forEach((node, index) => {
    const skipsRules = typeof node === "string" || isOrdinary(node) || isHidden(node);
    const restated = !skipsRules && applyRules(node, { parent, siblings, index, before, heading, link, post });
    if (restated) restated.forEach(keep);
    else keep(node);
  });
  parent.children = before;
}

function applyRules(node: Element, place: Place): Node[] | undefined {
  for (const rule of RULES) {
    const restated = rule(node, place);
    if (restated) return restated;
  }
  return undefined;
}

/** Says in plain HTML what a blog's markup meant with its styles and scripts. The result is not yet safe. */
export function restate(nodes: Node[], tex: Typesetter): Node[] {
  const root = { name: "", attributes: {}, children: nodes };
  const post: Post = { source: nodes, tex, sidenotes: [] };
  restateChildren(root, post);
  if (post.sidenotes.length === 0) return root.children;
  const footnotes = footnotesOf(post);
  restateChildren(footnotes, { ...post, sidenotes: [], inFootnotes: true });
  return [...root.children, footnotes];
}
