// Letters that Unicode does not take apart into a base and an accent.
const PLAIN_LETTERS: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };
// Accents, Hebrew and Arabic vowel marks, soft hyphens and variation selectors.
const IGNORED = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u065f]|\u00ad|[\ufe00-\ufe0f]/g;

/** The same text whatever its case and accents. */
export function fold(text: string): string {
  if (!/[^ -~\n]/.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(IGNORED, "")
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize("NFC");
}

// Where words are not parted by spaces, each character counts as a word, and a word is found as a phrase.
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}`;
/** A word keeps the ending of `C++` or `C#`. */
export const WORD = new RegExp(
  String.raw`[${UNSPACED}]|[[\p{L}\p{N}\p{M}]--[${UNSPACED}]]{1,100}(?:(?:\+\+|#)(?![a-zA-Z]))?`,
  "gv",
);
const ASCII_WORD = /[a-z\d]{1,100}(?:(?:\+\+|#)(?![a-z]))?/g;

export function wordsOf(text: string): string[] {
  const folded = fold(text);
  return folded.match(/[^ -~\n]/.test(folded) ? WORD : ASCII_WORD) ?? [];
}

/** Words between spaces, so that one such string contains another only as whole words. */
export function spaced(words: string[]): string {
  return ` ${words.join(" ")} `;
}

const BEYOND_PLAIN_PROSE = /[^ -~\n–—‘’“”…]|\+\+|#/;
const GAP_TO_CLOSE = /[^a-z\d ][^a-z\d]*| [^a-z\d]+/g;

function hasOverlongWord(spacedText: string): boolean {
  for (let space = 0; space < spacedText.length - 1; ) {
    const furthest = spacedText.lastIndexOf(" ", space + 101);
    if (furthest === space) return true;
    space = furthest;
  }
  return false;
}

/** The same as `spaced(wordsOf(text))`. Most of a plain text is that already, so it is not taken apart. */
export function spacedWordsOf(text: string): string {
  if (BEYOND_PLAIN_PROSE.test(text)) return spaced(wordsOf(text));
  const closed = ` ${text.toLowerCase()} `.replace(GAP_TO_CLOSE, " ");
  return closed === " " || hasOverlongWord(closed) ? spaced(wordsOf(text)) : closed;
}

/** Identifies a tag or an author: "Node.js" and "node js" are one. Empty when the name has no letter or digit. */
export function nameKey(name: string): string {
  return (fold(name).match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:\+\+|#)?/gu) ?? []).join("-");
}
