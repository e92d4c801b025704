import { and, or, type SQL, sql } from "drizzle-orm";
import { textArray } from "@/db/params";
import { type FollowOrMute, listings, type Reader, type SubjectKind } from "@/db/schema";
import { authoredBy, carriedBy, inCategories, mentions, taggedWith, writtenIn } from "@/lib/rivers/conditions";
import type { ReaderRule } from "./follows-and-mutes";

/**
 * The levels at which a reader's rules meet a post, most specific first. The first level with a match decides,
 * and within a level a mute wins. Mutes look at a post's own blog alone, so that no other blog can hide it.
 */
export const LEVELS: SubjectKind[][] = [["author"], ["blog", "tag"], ["category"]];

function pick(rules: ReaderRule[], kind: SubjectKind, stance: FollowOrMute): ReaderRule[] {
  return rules.filter((rule) => rule.kind === kind && rule.stance === stance);
}

/** The blogs through which a followed category brings nothing: muted, or in a muted category. */
function mutedCarriers(all: ReaderRule[]): Set<number> {
  return new Set([
    ...pick(all, "blog", "mute").map(({ key }) => Number(key)),
    ...pick(all, "category", "mute").flatMap(({ blogIds }) => blogIds),
  ]);
}

/** True of the posts that any of `some` meets. `all` is every rule of that reader. */
export function meets(
  some: ReaderRule[],
  all: ReaderRule[],
  kinds: SubjectKind[],
  stance: FollowOrMute,
): SQL | undefined {
  const keys = (kind: SubjectKind): string[] =>
    kinds.includes(kind) ? pick(some, kind, stance).map(({ key }) => key) : [];
  const throughBlogs = stance === "mute" ? writtenIn : carriedBy;
  const barred = stance === "follow" ? mutedCarriers(all) : new Set();
  const categoryBlogs = pick(some, "category", stance).flatMap(({ blogIds }) =>
    blogIds.filter((id) => !barred.has(id)),
  );
  return or(
    authoredBy(keys("author")),
    taggedWith(keys("tag")),
    throughBlogs(keys("blog").map(Number)),
    inCategories(keys("category").map(Number), throughBlogs(categoryBlogs)),
  );
}

export function followsNothing(rules: ReaderRule[]): boolean {
  return rules.every(({ stance }) => stance === "mute");
}

/** What a reader follows less what they mute, words apart; until they follow something, the whole planet less mutes. */
export function followsAndMutesFilter({ languages }: Pick<Reader, "languages">, rules: ReaderRule[]): SQL {
  const chosen = LEVELS.reduceRight(
    (lessSpecific, kinds): SQL => {
      const followed = or(meets(rules, rules, kinds, "follow"), lessSpecific) ?? lessSpecific;
      const muted = meets(rules, rules, kinds, "mute");
      return muted ? sql`(not (${muted}) and ${followed})` : followed;
    },
    followsNothing(rules) ? sql`true` : sql`false`,
  );
  if (languages.length === 0) return chosen;
  return sql`${chosen} and (${listings.language} is null or ${listings.language} = any(${textArray(languages)}))`;
}

export function mutedWordsFilter(rules: ReaderRule[]): SQL | undefined {
  const words = pick(rules, "word", "mute").map(({ key }) => key);
  return words.length > 0 ? sql`not ${mentions(words)}` : undefined;
}

/** True of a post that arrived after `arrival`, and after the reader began to follow something that brings it. */
export function arrivedSince(arrival: number, rules: ReaderRule[]): SQL {
  const follows = rules.filter(({ stance }) => stance === "follow");
  const start = ({ since }: ReaderRule): number => Math.max(since, arrival);
  const starts = [...new Set(follows.map(start))];
  if (starts.length <= 1) return sql`${listings.arrival} > ${starts[0] ?? arrival}`;
  const throughEach = starts.map((each) => {
    const together = follows.filter((rule) => start(rule) === each);
    return and(sql`${listings.arrival} > ${each}`, meets(together, rules, LEVELS.flat(), "follow"));
  });
  return sql`(${listings.arrival} > ${Math.min(...starts)} and ${or(...throughEach)})`;
}

/** True of the posts that arrived while the timeline was the whole planet, and that no "mark all read" has reached. */
export function fromWholePlanet({ readThrough, wholePlanetThrough }: Reader): SQL | undefined {
  if (wholePlanetThrough <= readThrough) return undefined;
  return sql`(${listings.arrival} > ${readThrough} and ${listings.arrival} <= ${wholePlanetThrough})`;
}

/** For posts in the timeline. A mark on one post overrides the rest. */
export function unreadFilter(reader: Reader, rules: ReaderRule[]): SQL {
  const marked = (read: boolean): SQL =>
    sql`select post_id from read_marks where user_id = ${reader.userId} and read = ${read}`;
  const arrived = or(arrivedSince(reader.readThrough, rules), fromWholePlanet(reader));
  return sql`((${arrived} and ${listings.postId} not in (${marked(true)}))
    or ${listings.postId} = any(array(${marked(false)})))`;
}
