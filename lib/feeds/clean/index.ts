import { serialise } from "../html/serialise";
import { type Node, parseHtml } from "../html/tree";
import { LIMITS } from "../limits";
import { typesetText } from "../tex/in-text";
import { Typesetter } from "../tex/typesetter";
import type { BodyContext, CleanBody, OriginalBody } from "../types";
import { nameLinks, rankHeadings } from "./accessibility";
import { keepAllowed } from "./allow";
import { linkWithinPost } from "./anchors";
import { withoutFooters } from "./clutter";
import { withListedPhotos } from "./listed-photos";
import { leftOutOf, MARK } from "./marks";
import { ownWordsOf, plainText, teaserOf } from "./plain-text";
import { dropRepeatedTitle } from "./repeated-title";
import { restate } from "./restate";
import { sourceHtml } from "./source";
import { arrangeBody } from "./structure";

/** A body that is safe to put in a page as it is. No step after `keepAllowed` admits markup from the feed. */
export function cleanBody(original: OriginalBody, context: BodyContext = {}): CleanBody {
  // Every relative link repeats the base, so a long one would multiply the body's size.
  const base = original.base.length > LIMITS.baseLength ? (URL.parse(original.base)?.origin ?? "") : original.base;
  const source = sourceHtml(original);
  const parsed = parseHtml(source);
  const tex = new Typesetter(source, parsed);
  const allowed = keepAllowed(restate(parsed, tex), base, context.url ?? base);
  if (context.title) dropRepeatedTitle(allowed, context.title);
  const body = withListedPhotos(withoutFooters(withFormulas(arrangeBody(allowed), tex)), context);
  rankHeadings(body);
  linkWithinPost(body, base);
  nameLinks(body);
  const html = serialise(body);
  const text = plainText(body);
  return {
    html,
    text,
    ownWords: ownWordsOf(body, text),
    teaser: teaserOf(body, text),
    leftOut: html.includes(MARK) ? leftOutOf(body) : [],
  };
}

/** TeX in running text is read last, when the spans that cut through it are gone. It may leave a paragraph empty. */
function withFormulas(body: Node[], tex: Typesetter): Node[] {
  const changed = tex.isPossible && typesetText(body, tex);
  tex.fillReferences(body);
  return changed ? arrangeBody(body) : body;
}
