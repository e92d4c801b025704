import { wordsOf } from "@/lib/text/words";

/** What an entry or a stored post can be recognised by. */
export interface Marks {
  guid: string | null;
  linkKey: string | null;
  titleHash: string | null;
  bodyHash: string | null;
  contentHash: string;
  statedAt: Date | null;
  teaser: string;
}

interface Rule {
  /** Null when the rule has nothing to go on. A key that several entries or several posts share identifies nothing. */
  key(marks: Marks): string | null;
  /** Evidence that the key was used again for another post. */
  unless?(entry: Marks, post: Marks): boolean;
}

function joined(...parts: (string | Date | null)[]): string | null {
  return parts.every(Boolean) ? JSON.stringify(parts) : null;
}

function textKey({ titleHash, bodyHash }: Marks): string | null {
  return titleHash || bodyHash ? `${titleHash} ${bodyHash}` : null;
}

function pathOf({ linkKey }: Marks): string | null {
  return linkKey?.match(/[/?].+/)?.[0] ?? null;
}

function datesDiffer({ statedAt: first }: Marks, { statedAt: second }: Marks): boolean {
  return first !== null && second !== null && first.getTime() !== second.getTime();
}

function sameDate(entry: Marks, post: Marks): boolean {
  return entry.statedAt !== null && entry.statedAt.getTime() === post.statedAt?.getTime();
}

/** True when the bodies are the same, or one opens like an edit of the other. */
function readAlike(entry: Marks, post: Marks): boolean {
  if (entry.bodyHash && entry.bodyHash === post.bodyHash) return true;
  const [first, second] = [new Set(wordsOf(entry.teaser)), new Set(wordsOf(post.teaser))];
  const shared = [...first].filter((word) => second.has(word)).length;
  return shared >= 5 && shared >= 0.8 * Math.min(first.size, second.size);
}

/** A site that starts afresh hands out its ids again. */
function idWasReused(entry: Marks, post: Marks): boolean {
  const allElseDiffers = pathOf(entry) !== pathOf(post) && entry.titleHash !== post.titleHash;
  return allElseDiffers && datesDiffer(entry, post) && !readAlike(entry, post);
}

/** A status page, or the home page, is the link of one post after another. */
function linkWasReused(entry: Marks, post: Marks, newIdsThroughout: boolean): boolean {
  if (sameDate(entry, post) && entry.titleHash === post.titleHash) return false;
  if (readAlike(entry, post)) return false;
  const newTitle = entry.titleHash !== post.titleHash;
  if (!pathOf(entry)) return newTitle || datesDiffer(entry, post);
  const newId = entry.guid !== null && post.guid !== null && entry.guid !== post.guid && !newIdsThroughout;
  return newId ? !sameDate(entry, post) : newTitle && datesDiffer(entry, post);
}

function rulesFor(newIdsThroughout: boolean): Rule[] {
  const reusedLink = (entry: Marks, post: Marks): boolean => linkWasReused(entry, post, newIdsThroughout);
  return [
    { key: (marks) => marks.contentHash },
    { key: (marks) => marks.guid, unless: idWasReused },
    { key: (marks) => marks.linkKey, unless: reusedLink },
    {
      key: textKey,
      unless: (entry, post) => !entry.bodyHash && pathOf(entry) !== pathOf(post) && datesDiffer(entry, post),
    },
    // The rest recognise a post whose id and link are gone or useless, and whose text was edited or is not unique.
    { key: (marks) => joined(textKey(marks), marks.statedAt) },
    { key: (marks) => joined(marks.titleHash, pathOf(marks)), unless: reusedLink },
    {
      key: (marks) => joined(marks.titleHash, marks.statedAt),
      unless: (entry, post) => !newIdsThroughout && pathOf(entry) !== pathOf(post) && !readAlike(entry, post),
    },
    { key: (marks) => joined(marks.bodyHash, marks.statedAt), unless: (entry, post) => pathOf(entry) !== pathOf(post) },
    {
      key: (marks) => marks.titleHash,
      unless: (entry, post) => entry.linkKey !== post.linkKey || datesDiffer(entry, post) || !readAlike(entry, post),
    },
  ];
}

function byUniqueKey<Item extends Marks>(items: Item[], key: Rule["key"]): Map<string, Item | null> {
  const found = new Map<string, Item | null>();
  for (const item of items) {
    const value = key(item);
    if (value !== null) found.set(value, found.has(value) ? null : item);
  }
  return found;
}

/** Drops an entry that the feed lists twice. */
export function withoutRepeats<Entry extends Marks>(entries: Entry[]): Entry[] {
  const seen = new Set<string>();
  return entries.filter((entry) => {
    const key = JSON.stringify([entry.guid ?? entry.statedAt, entry.linkKey, textKey(entry) ?? entry.contentHash]);
    return !seen.has(key) && seen.add(key);
  });
}

/** Decides which of a blog's stored posts each entry is. An entry that is absent from the result is a new post. */
export function identify<Entry extends Marks, Post extends Marks>(entries: Entry[], posts: Post[]): Map<Entry, Post> {
  const storedIds = new Set(posts.map((post) => post.guid));
  const newIdsThroughout = entries.length > 1 && !entries.some(({ guid }) => guid && storedIds.has(guid));
  const matches = new Map<Entry, Post>();
  const taken = new Set<Post>();
  for (const { key, unless } of rulesFor(newIdsThroughout)) {
    if (matches.size === entries.length || taken.size === posts.length) break;
    const stored = byUniqueKey(posts, key);
    for (const [value, entry] of byUniqueKey(entries, key)) {
      const post = stored.get(value);
      if (!entry || !post || matches.has(entry) || taken.has(post) || unless?.(entry, post)) continue;
      matches.set(entry, post);
      taken.add(post);
    }
  }
  return matches;
}
