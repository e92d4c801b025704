import { type Fingerprint, joined, pathOf, textKey } from "./fingerprint";

/** Two entries of one feed that share any of these keys are one post. */
function repeatKeys(entry: Fingerprint): string[] {
  const { guid, linkKey, titleHash, statedAt, contentHash } = entry;
  const text = textKey(entry) ?? contentHash;
  return [
    JSON.stringify(["under two ids", linkKey, text, statedAt]),
    guid && JSON.stringify(["under two dates", guid, linkKey, text]),
    joined("before and after an edit", guid, pathOf(entry), titleHash, statedAt),
  ].filter((key) => key !== null);
}

/** Keeps the first of the entries that a feed lists more than once. */
export function withoutRepeats<Entry extends Fingerprint>(entries: Entry[]): Entry[] {
  const seen = new Set<string>();
  return entries.filter((entry) => {
    const keys = repeatKeys(entry);
    if (keys.some((key) => seen.has(key))) return false;
    for (const key of keys) seen.add(key);
    return true;
  });
}
