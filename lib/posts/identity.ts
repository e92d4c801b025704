import { DAY, HOUR, MINUTE } from "@/lib/base/text/dates";
import {
  cameTheSame,
  datesDiffer,
  type Fingerprint,
  idKey,
  joined,
  laterBy,
  pathOf,
  readAlike,
  siteOf,
  textKey,
} from "./fingerprint";

export interface StoredFingerprint extends Fingerprint {
  inLastFeed: boolean;
}

interface Rule {
  /** Null when the rule has nothing to go on. A key that several entries or several posts share identifies nothing. */
  key(fingerprint: Fingerprint): string | null;
  /** Evidence that the key was used again for another post. */
  unless?(entry: Fingerprint, post: StoredFingerprint): boolean;
}

/** What the feed as a whole says about how far a single difference can be believed. */
interface FeedContext {
  /** Some entry is exactly as it was, so the feed is not rewriting everything. */
  steady: boolean;
  newIdsThroughout: boolean;
  /** The feed lists one entry, as it did last time, so no other entry can show whether it was rebuilt. */
  newestOnly: boolean;
}

function hasNewId(entry: Fingerprint, post: Fingerprint, { newIdsThroughout }: FeedContext): boolean {
  return !newIdsThroughout && entry.guid !== null && post.guid !== null && idKey(entry) !== idKey(post);
}

/** The post had already left the feed, and the entry is dated well after it. */
function cameLater(entry: Fingerprint, post: StoredFingerprint, { steady }: FeedContext): boolean {
  return steady && !post.inLastFeed && laterBy(entry, post) > DAY;
}

/** In a feed of only its newest item, a later date speaks for a new post, unless a change of time zone explains it. */
function tookItsTurn(entry: Fingerprint, post: Fingerprint, { newestOnly }: FeedContext): boolean {
  const later = laterBy(entry, post);
  return newestOnly && later > 0 && (later > 14 * HOUR || later % (30 * MINUTE) !== 0);
}

/** Such a feed may repeat its title and blurb. Then it is a new page on the same site, or a new id alone, that tells. */
function isNextIssue(entry: Fingerprint, post: Fingerprint, context: FeedContext): boolean {
  if (siteOf(entry) !== siteOf(post)) return false;
  const newId = hasNewId(entry, post, context);
  const newPage = pathOf(entry) !== pathOf(post);
  if (!entry.statedAt && !post.statedAt)
    return context.newestOnly && newId && newPage && entry.titleHash === post.titleHash;
  return (
    tookItsTurn(entry, post, context) && (newPage || (newId && (!pathOf(entry) || entry.titleHash !== post.titleHash)))
  );
}

/** A site that starts afresh hands out its ids again, and some feeds of one item never change its id. */
function idWasReused(entry: Fingerprint, post: Fingerprint, context: FeedContext): boolean {
  const oneDiffers = pathOf(entry) !== pathOf(post) || entry.titleHash !== post.titleHash;
  if (tookItsTurn(entry, post, context) && oneDiffers && !readAlike(entry, post)) return true;
  const allElseDiffers = pathOf(entry) !== pathOf(post) && entry.titleHash !== post.titleHash;
  return allElseDiffers && datesDiffer(entry, post) && !readAlike(entry, post);
}

/** A status page, the home page or someone else's article is the link of one post after another. */
function linkWasReused(entry: Fingerprint, post: StoredFingerprint, context: FeedContext): boolean {
  const sameDate = laterBy(entry, post) === 0;
  const newTitle = entry.titleHash !== post.titleHash;
  if (isNextIssue(entry, post, context)) return true;
  if ((sameDate && !newTitle) || readAlike(entry, post)) return false;
  const newId = hasNewId(entry, post, context);
  if (!pathOf(entry)) return newId || newTitle || !entry.titleHash || datesDiffer(entry, post);
  if (newId) return !sameDate;
  return (newTitle && datesDiffer(entry, post)) || cameLater(entry, post, context) || tookItsTurn(entry, post, context);
}

function rulesByAddress(context: FeedContext): Rule[] {
  return [
    { key: (fingerprint) => fingerprint.contentHash },
    // Before the id, because some feeds number their entries by position.
    {
      key: (fingerprint) => fingerprint.linkKey,
      unless: (entry, post) => !textKey(entry) || textKey(entry) !== textKey(post) || isNextIssue(entry, post, context),
    },
    { key: idKey, unless: (entry, post) => idWasReused(entry, post, context) },
    { key: (fingerprint) => fingerprint.linkKey, unless: (entry, post) => linkWasReused(entry, post, context) },
  ];
}

/** For a post whose id and link are gone or useless. `rebuilt`: that is so of the whole feed, yet it is familiar. */
function rulesByText(context: FeedContext, rebuilt: boolean): Rule[] {
  const moved = (entry: Fingerprint, post: Fingerprint): boolean => pathOf(entry) !== pathOf(post);
  const stayedPut = (entry: Fingerprint, post: Fingerprint): boolean =>
    entry.linkKey === post.linkKey && !datesDiffer(entry, post) && !hasNewId(entry, post, context);
  // A notice that is posted again word for word, or a bare title that recurs.
  const recurs = (entry: Fingerprint, post: StoredFingerprint): boolean =>
    isNextIssue(entry, post, context) ||
    (cameLater(entry, post, context) && (moved(entry, post) || hasNewId(entry, post, context))) ||
    (!entry.bodyHash && !rebuilt && moved(entry, post) && datesDiffer(entry, post));
  const survivedRebuild = (entry: Fingerprint, post: Fingerprint): boolean =>
    rebuilt && (readAlike(entry, post) || Math.abs(laterBy(entry, post)) < DAY);
  return [
    { key: textKey, unless: recurs },
    { key: (fingerprint) => joined(textKey(fingerprint), fingerprint.statedAt) },
    {
      key: (fingerprint) => joined(fingerprint.titleHash, pathOf(fingerprint)),
      unless: (entry, post) => recurs(entry, post) || linkWasReused(entry, post, context),
    },
    {
      key: (fingerprint) => joined(fingerprint.titleHash, fingerprint.statedAt),
      unless: (entry, post) => !context.newIdsThroughout && moved(entry, post) && !readAlike(entry, post),
    },
    { key: (fingerprint) => joined(fingerprint.bodyHash, fingerprint.statedAt) },
    { key: (fingerprint) => joined(fingerprint.statedAt), unless: (entry, post) => !readAlike(entry, post) },
    {
      key: (fingerprint) => fingerprint.titleHash,
      unless: (entry, post) => !survivedRebuild(entry, post) && !(stayedPut(entry, post) && readAlike(entry, post)),
    },
    { key: (fingerprint) => fingerprint.bodyHash, unless: (entry, post) => !rebuilt && !stayedPut(entry, post) },
  ];
}

function byUniqueKey<Item extends Fingerprint>(items: Item[], key: Rule["key"]): Map<string, Item | null> {
  const found = new Map<string, Item | null>();
  for (const item of items) {
    const value = key(item);
    if (value !== null) found.set(value, found.has(value) ? null : item);
  }
  return found;
}

/** Decides which of a blog's stored posts each entry is. An entry that is absent from the result is a new post. */
export function identify<Entry extends Fingerprint, Post extends StoredFingerprint>(
  entries: Entry[],
  posts: Post[],
): Map<Entry, Post> {
  const matches = new Map<Entry, Post>();
  const taken = new Set<Post>();

  function apply({ key, unless }: Rule): void {
    if (matches.size === entries.length || taken.size === posts.length) return;
    const stored = byUniqueKey(posts, key);
    for (const [value, entry] of byUniqueKey(entries, key)) {
      const post = stored.get(value);
      if (!entry || !post || matches.has(entry) || taken.has(post) || unless?.(entry, post)) continue;
      matches.set(entry, post);
      taken.add(post);
    }
  }

  /** No key can say this: two notes may have the same words, and differ only in which attachments they have. */
  function matchAsTheyCame(): void {
    const left = posts.filter((post) => post.inLastFeed && !taken.has(post));
    const byContent = new Map<string | null, Entry[]>(left.map(({ original }) => [original.content, []]));
    for (const entry of entries) byContent.get(entry.original.content)?.push(entry);
    for (const post of left.sort((a, b) => b.attachments.length - a.attachments.length)) {
      const same = (entry: Entry): boolean =>
        entry.guid === post.guid &&
        entry.linkKey === post.linkKey &&
        !datesDiffer(entry, post) &&
        cameTheSame(entry, post);
      // Of entries that were once alike, the stored one is the oldest, and feeds list that last.
      const entry = byContent.get(post.original.content)?.findLast((each) => !matches.has(each) && same(each));
      if (entry) matches.set(entry, post);
    }
  }

  function countFamiliar(field: "guid" | "contentHash" | "titleHash" | "bodyHash"): number {
    const stored = new Set(posts.map((post) => post[field]));
    return new Set(entries.map((entry) => entry[field]).filter((value) => value && stored.has(value))).size;
  }

  const context = {
    steady: countFamiliar("contentHash") > 0,
    newIdsThroughout: entries.length > 1 && countFamiliar("guid") === 0,
    newestOnly: entries.length === 1 && posts.filter((post) => post.inLastFeed).length <= 1,
  };
  rulesByAddress(context).forEach(apply);
  const rebuilt = matches.size === 0 && (countFamiliar("titleHash") > 1 || countFamiliar("bodyHash") > 1);
  rulesByText(context, rebuilt).forEach(apply);
  matchAsTheyCame();
  return matches;
}

/**
 * The same rules for a post from an archive, which comes in no feed and in no order. Each pair is judged by itself,
 * so that the answer is the same when an import is repeated.
 */
export function isSamePost(one: Fingerprint, other: Fingerprint): boolean {
  if (one.contentHash === other.contentHash) return true;
  const [entry, earlier] = laterBy(one, other) < 0 ? [other, one] : [one, other];
  // Only a whole feed can show that a key is shared, so two titles need an id or a page in common.
  const samePage = pathOf(entry) !== null && pathOf(entry) === pathOf(earlier);
  const sameId = idKey(entry) !== null && idKey(entry) === idKey(earlier);
  const isVouchedFor = samePage || (sameId && (!datesDiffer(entry, earlier) || readAlike(entry, earlier)));
  if (entry.titleHash !== earlier.titleHash && !isVouchedFor) return false;
  const context = { steady: true, newIdsThroughout: false, newestOnly: false };
  const post = { ...earlier, inLastFeed: false };
  return [...rulesByAddress(context), ...rulesByText(context, false)].some(
    ({ key, unless }) => key(entry) !== null && key(entry) === key(post) && !unless?.(entry, post),
  );
}
