import { HEADINGS, names, UNSEEN } from "../../html/elements";
import { append, type Element, type Node } from "../../html/tree";
import type { Typesetter } from "../../tex/typesetter";
import { isHidden } from "../clutter";
import { restateCode } from "./code-blocks";
import { restateDrawing } from "./drawings";
import { restateFormula } from "./formulas";
import { restateHeadingMark } from "./heading-marks";
import { restateLineBreaks } from "./line-breaks";
import { restateNote } from "./notes";
import type { Place, Post, Rule } from "./place";
import { restatePlayer } from "./players";
import { footnotesOf, restateSidenote } from "./sidenotes";
import { restateTabs } from "./tabs";
import { restateWidget } from "./widgets";

/** The first rule that knows an element decides what it becomes. */
const RULES: Rule[] = [
  restateFormula,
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

/** Without attributes these mean only what HTML says, and most of a post is made of them. */
const ORDINARY = names("p li ul ol em strong b i br span div td tr tbody code");
const OPAQUE = new Set([...UNSEEN, "pre", "math"]);

function isOrdinary({ name, attributes }: Element): boolean {
  for (const _ in attributes) return false;
  return ORDINARY.has(name);
}

function restateChildren(parent: Element, post: Post, heading: Element | undefined): void {
  const siblings = parent.children;
  const before: Node[] = [];
  for (const [index, node] of siblings.entries()) {
    if (typeof node === "string") {
      append(before, node);
      continue;
    }
    const restated =
      isOrdinary(node) || isHidden(node) ? undefined : applyRules(node, { siblings, index, before, heading, post });
    for (const each of restated ?? [node]) {
      if (typeof each !== "string" && !OPAQUE.has(each.name) && !isHidden(each))
        restateChildren(each, post, HEADINGS.has(each.name) ? each : heading);
      append(before, each);
    }
  }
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
  restateChildren(root, post, undefined);
  if (post.sidenotes.length === 0) return root.children;
  const footnotes = footnotesOf(post);
  restateChildren(footnotes, { ...post, sidenotes: [], inFootnotes: true }, undefined);
  return [...root.children, footnotes];
}
