import { wordsOf } from "@/lib/base/text/words";

/** What an entry or a stored post can be recognised by. */
export interface Fingerprint {
  guid: string | null;
  linkKey: string | null;
  titleHash: string | null;
  bodyHash: string | null;
  contentHash: string;
  statedAt: Date | null;
  teaser: string;
  attachments: { url: string }[];
  /** The body as it came. A stored post has none when it has expired, or when its `contentHash` is enough. */
  original: { content: string | null };
}

/** Many ids are addresses, and change with a move to https. */
export function idKey({ guid }: Fingerprint): string | null {
  return guid?.replace(/^https?:\/\/(?:www\.)?|\/$/g, "") ?? null;
}

export function textKey({ titleHash, bodyHash }: Fingerprint): string | null {
  return titleHash || bodyHash ? `${titleHash} ${bodyHash}` : null;
}

/** The link without its host. Null for a home page. */
export function pathOf({ linkKey }: Fingerprint): string | null {
  return linkKey?.match(/[/?#].+/)?.[0] ?? null;
}

export function siteOf({ linkKey }: Fingerprint): string | null {
  return linkKey?.replace(/[/?#].*/, "") ?? null;
}

/** Null unless every part is there. */
export function joined(...parts: (string | Date | null)[]): string | null {
  return parts.every(Boolean) ? JSON.stringify(parts) : null;
}

/** How much later the first is dated than the second. NaN, of which every comparison is false, if either is undated. */
export function laterBy({ statedAt: first }: Fingerprint, { statedAt: second }: Fingerprint): number {
  return first && second ? first.getTime() - second.getTime() : Number.NaN;
}

export function datesDiffer(first: Fingerprint, second: Fingerprint): boolean {
  return Math.abs(laterBy(first, second)) > 0;
}

function wordsMissingFrom(text: Set<string>, words: Set<string>): string[] {
  return [...words].filter((word) => !text.has(word));
}

/** True when the bodies are the same, or one opens like an edit of the other. */
export function readAlike(entry: Fingerprint, post: Fingerprint): boolean {
  if (entry.bodyHash && entry.bodyHash === post.bodyHash) return true;
  const [first, second] = [new Set(wordsOf(entry.teaser)), new Set(wordsOf(post.teaser))];
  const [added, lost] = [wordsMissingFrom(second, first), wordsMissingFrom(first, second)];
  const shared = first.size - added.length;
  if (added.length === 0 || lost.length === 0) return shared >= 3;
  // Reports written to a pattern differ in their figures.
  if ([added, lost].every((words) => words.some((word) => /\d/.test(word)))) return false;
  return shared >= 5 && shared >= 0.8 * Math.min(first.size, second.size);
}

/**
 * True when the feed says what it said before, and the planet only reads more from it, such as photos and their
 * descriptions. The hashes of the two then differ although nobody edited anything.
 */
export function cameTheSame(entry: Fingerprint, post: Fingerprint): boolean {
  return (
    entry.original.content === post.original.content &&
    entry.titleHash === post.titleHash &&
    post.attachments.every(({ url }) => entry.attachments.some((each) => each.url === url))
  );
}
