import { serialise } from "../html/serialise";
import { parseHtml } from "../html/tree";
import { LIMITS } from "../limits";
import type { CleanBody, OriginalBody } from "../types";
import { nameLinks, rankHeadings } from "./accessibility";
import { keepAllowed } from "./allow";
import { linkWithinPost } from "./anchors";
import { withoutFooters } from "./clutter";
import { plainText, teaserOf } from "./plain-text";
import { sourceHtml } from "./source";
import { arrangeBody } from "./structure";

/** A body that is safe to put in a page as it is. No step after `keepAllowed` admits markup from the feed. */
export function cleanBody(original: OriginalBody): CleanBody {
  // Every relative link repeats the base, so a long one would multiply the body's size.
  const base = original.base.length > LIMITS.baseLength ? (URL.parse(original.base)?.origin ?? "") : original.base;
  const allowed = keepAllowed(parseHtml(sourceHtml(original)), base);
  const body = withoutFooters(arrangeBody(allowed));
  rankHeadings(body);
  linkWithinPost(body, base);
  nameLinks(body);
  const text = plainText(body);
  return { html: serialise(body), text, teaser: teaserOf(text) };
}
