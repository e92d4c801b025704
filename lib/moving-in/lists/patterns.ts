/** The words that a regular expression such as `(?i)\b([Pp]ython|Django)\b` matches; null if it says more than words. */
export function wordsOfPattern(pattern: string): string[] | null {
  if (pattern.length > 2000) return null;
  const bare = pattern.replace(/^\(\?[a-zL]+\)|\\b/g, "").replace(/^\.\*|\.\*$/g, "");
  const alternatives = /^\((?:\?:)?([^()]*)\)$/.exec(bare)?.[1] ?? bare;
  const words = alternatives.split("|").map(plainWord);
  if (!words.every((word) => word !== null)) return null;
  return [...new Map(words.map((word) => [word.toLowerCase(), word])).values()];
}

function plainWord(alternative: string): string | null {
  const word = alternative
    .replace(/^\((?:\?:)?([^()]*)\)$/, "$1")
    .replace(/^\.\*|\.\*$/g, "")
    .replace(/\[(\p{L})(\p{L})\]/gu, (pair, a: string, b: string) => (a.toLowerCase() === b.toLowerCase() ? a : pair))
    .replace(/\\s\+?/g, " ")
    .trim();
  // A dot between letters, as in node.js, is nearly always meant as a dot.
  const isPlain = /^(?:[^\\^$*+?()[\]{}<>]|\\[^\p{L}\d])+$/u.test(word) && /[\p{L}\d]/u.test(word);
  return isPlain ? word.replace(/\\(.)/g, "$1") : null;
}
