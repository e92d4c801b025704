import type { Attributes } from "../html/scan";
import { languageTag } from "../language";
import { oneLine } from "../text";
import { linkTarget } from "./anchors";
import { MARK } from "./marks";

const SPAN = /^[1-9]\d?$/;
const NOTE = /^(?:note|tip|warning|danger)$/;
const NUMBER = /^-?\d{1,6}$/;

/** Attributes that are kept as they are, when their value fits the pattern. */
const PLAIN: Record<string, Record<string, RegExp> | undefined> = {
  ol: { start: NUMBER, type: /^[1aAiI]$/, reversed: /^(?:reversed)?$/ },
  li: { value: NUMBER },
  td: { colspan: SPAN, rowspan: SPAN },
  th: { colspan: SPAN, rowspan: SPAN, scope: /^(?:row|col)(?:group)?$/ },
  details: { open: /^(?:open)?$/, "data-note": NOTE },
  blockquote: { "data-note": NOTE },
  code: { class: /^tex$/ },
  time: { datetime: /^[\w:.+ -]{1,40}$/ },
};

/** The allowed attributes of an allowed element, apart from its id. */
export function cleanAttributes(name: string, written: Attributes, base: string): Attributes {
  const kept: Attributes = {};
  if (name === "a") {
    kept.href = linkTarget(written.href, base);
    if (written.class === "embed" || written.class === MARK) kept.class = written.class;
  }
  if (written.title && (name === "a" || name === "abbr")) kept.title = oneLine(written.title) || undefined;
  const patterns = PLAIN[name];
  for (const attribute in patterns) {
    const value = written[attribute];
    if (value !== undefined && patterns[attribute]?.test(value)) kept[attribute] = value;
  }
  const language = languageTag(written.lang ?? written["xml:lang"]);
  if (language) kept.lang = language;
  const direction = written.dir?.toLowerCase();
  if (direction === "rtl" || direction === "ltr") kept.dir = direction;
  return kept;
}
