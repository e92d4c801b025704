import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { wordsOf } from "@/lib/base/text/words";

/** One word, or several that must stand together. */
export interface Term {
  /** As typed, in lower case and without quotes. */
  spelling: string;
  /** The folded words before the last. They match exactly. */
  leading: string[];
  last: string;
  /** How the last word matches. */
  by: "stem" | "prefix" | "exact";
  wanted: boolean;
}

const MAX_LENGTH = 200;

/** Reads `word "a phrase" pre* -not`. A name such as `pg_dump`, or a run of Chinese, is a phrase without quotes. */
export function parseQuery(text: string): Term[] {
  if (text.length > MAX_LENGTH) throw new Refusal(phrase("search.tooLong", { max: MAX_LENGTH }), "q");
  const terms: Term[] = [];
  for (const [, minus, quoted, bare] of text.matchAll(/(-(?!-))?(?:["“„]([^"“”]*)["“”]?|([^\s"“”„]+))/g)) {
    const typed = (quoted ?? bare ?? "").normalize("NFC").toLowerCase();
    const leading = wordsOf(typed);
    const last = leading.pop();
    if (!last) continue;
    // Stars on both sides are the emphasis of pasted text.
    const isPrefix = /^[^*]*[\p{L}\p{M}\p{N}]\*+$/u.test(typed);
    const by = isPrefix ? "prefix" : quoted === undefined && leading.length === 0 ? "stem" : "exact";
    terms.push({
      spelling: typed.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{M}\p{N}+#]+$/gu, ""),
      leading,
      last,
      by,
      wanted: !minus,
    });
  }
  if (!terms.some(({ wanted }) => wanted)) throw new Refusal(phrase("search.enterWord"), "q");
  return terms;
}
