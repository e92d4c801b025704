import type { Blog, EntryFate, HoldCause, Post } from "@/db/schema";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { judge, type SharedRules, type Verdict } from "@/lib/blogs/shared-rules";
import { identify, type StoredFingerprint } from "./identity";
import { floodOf, isOld, place } from "./placing";
import type { PreparedEntry, PreparedFeed } from "./prepare";
import { withoutRepeats } from "./repeats";
import { takeoverSign } from "./takeover";

export type StoredPost = StoredFingerprint &
  Pick<Post, "id" | "placedAt" | "editedAt" | "withdrawnAt" | "probeAt" | "expiredAt" | "importedFrom">;

export interface NewPost extends Verdict {
  entry: PreparedEntry;
  placedAt: Date;
  heldFor: HoldCause | null;
  /** Whether the post may be announced once it shows. */
  isNews: boolean;
}

export interface EditedPost extends Verdict {
  entry: PreparedEntry;
  post: StoredPost;
}

/** All that one fetch changes. */
export interface Plan {
  firstFetch: boolean;
  flagReason: Wording | null;
  added: NewPost[];
  edited: EditedPost[];
  /** Stored posts that are in the feed. */
  present: StoredPost[];
  /** Posts that left the feed although older ones stayed. */
  missing: StoredPost[];
  fates: EntryFate[];
}

interface Fetched {
  feed: PreparedFeed;
  servedFrom: string;
  now: Date;
  oldestPlace: Date | null;
  rules: SharedRules[];
}

function isEdit(entry: PreparedEntry, post: StoredPost): boolean {
  const lostItsBody = entry.bodyHash === null && post.bodyHash !== null;
  return entry.contentHash !== post.contentHash && !post.expiredAt && !lostItsBody;
}

function missingFromTheMiddle(stored: StoredPost[], known: Map<PreparedEntry, StoredPost>): StoredPost[] {
  const still = new Set(known.values());
  const oldest = Math.min(...[...known].flatMap(([entry, post]) => (entry.standInDate ? [] : post.placedAt.getTime())));
  return stored.filter((post) => post.inLastFeed && !still.has(post) && post.placedAt.getTime() >= oldest);
}

function fatesOf(
  feed: PreparedFeed,
  known: Map<PreparedEntry, StoredPost>,
  added: NewPost[],
  edited: EditedPost[],
): EntryFate[] {
  const fates = new Map<PreparedEntry, Pick<EntryFate, "fate" | "detail">>();
  for (const entry of known.keys()) fates.set(entry, { fate: "known" });
  for (const { entry } of edited) fates.set(entry, { fate: "updated" });
  for (const { entry, heldFor, filteredBy } of added) {
    fates.set(entry, filteredBy ? { fate: "filtered", detail: filteredBy } : { fate: heldFor ? "held" : "new" });
  }
  return [
    ...feed.entries.map(
      (entry): EntryFate => ({ fate: "repeated", title: entry.title, url: entry.url, ...fates.get(entry) }),
    ),
    ...feed.skipped.map(
      ({ position, reason }): EntryFate => ({
        fate: "skipped",
        title: phrase("feeds.entryNumber", { position }),
        url: null,
        detail: reason,
      }),
    ),
  ];
}

/** Compares a feed with what is stored. `stored` must hold every post that an entry could be, and `feedPostIds`. */
export function reconcile(
  blog: Blog,
  stored: StoredPost[],
  { feed, servedFrom, now, oldestPlace, rules }: Fetched,
): Plan {
  const entries = withoutRepeats(feed.entries);
  const known = identify(entries, stored);
  const present = [...known.values()];
  const firstFetch = blog.lastPostAt === null;
  const stranger = !firstFetch && entries.length > 0 && known.size === 0;
  const flagReason = blog.flagReason ?? (stranger ? takeoverSign(blog, feed, servedFrom) : null);

  const unknown = entries.filter((entry) => !known.has(entry));
  const verdicts = new Map(unknown.map((entry) => [entry, judge(entry, blog, rules)]));
  const wanted = unknown.filter((entry) => !verdicts.get(entry)?.filteredBy);
  const floodRule = { threshold: blog.holdThreshold, lastSuccessAt: blog.lastSuccessAt ?? now, now };
  const flood = new Set(firstFetch ? [] : floodOf(wanted, floodRule));
  const holdOf = (entry: PreparedEntry): HoldCause | null => {
    if (flagReason) return "takeover";
    if (blog.handPickedBy) return "picking";
    return flood.has(entry) ? "flood" : null;
  };
  // What a blog brings when it joins is its past. The first post of one that joined empty is not.
  const isEstablished = blog.lastSuccessAt !== null && (!firstFetch || unknown.length === 1);
  const isNews = (entry: PreparedEntry, placedAt: Date): boolean =>
    isEstablished && !flagReason && !flood.has(entry) && !verdicts.get(entry)?.filteredBy && !isOld(placedAt, now);
  const added = place(unknown, { now, firstFetch, oldestPlace }).map(
    ([entry, placedAt]): NewPost => ({
      entry,
      placedAt,
      heldFor: holdOf(entry),
      ...(verdicts.get(entry) ?? judge(entry, blog, rules)),
      isNews: isNews(entry, placedAt),
    }),
  );
  // Whoever has taken a feed over must not rewrite its old posts either.
  const edited = [...(flagReason ? [] : known)]
    .filter(([entry, post]) => isEdit(entry, post))
    .map(([entry, post]) => ({ entry, post, ...judge(entry, blog, rules) }));
  const missing = feed.complete && !flagReason ? missingFromTheMiddle(stored, known) : [];
  return { firstFetch, flagReason, added, edited, present, missing, fates: fatesOf(feed, known, added, edited) };
}
