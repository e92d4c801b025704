import { and, or, type SQL, sql } from "drizzle-orm";
import { textArray } from "@/db/params";
import { type ChoiceKind, listings, type Reader, type Stance } from "@/db/schema";
import { authoredBy, carriedBy, inCategories, mentions, taggedWith, writtenIn } from "@/lib/rivers/conditions";
import type { Choice } from "./follows-and-mutes";

/**
 * The levels at which a reader's choices meet a post, most specific first. The first level with a match decides,
 * and within a level a mute wins. Mutes look at a post's own blog alone, so that no other blog can hide it.
 */
export const LEVELS: ChoiceKind[][] = [["author"], ["blog", "tag"], ["category"]];

function pick(choices: Choice[], kind: ChoiceKind, stance: Stance): Choice[] {
  return choices.filter((choice) => choice.kind === kind && choice.stance === stance);
}

/** The blogs through which a followed category brings nothing: muted, or in a muted category. */
function mutedCarriers(all: Choice[]): Set<number> {
  return new Set([
    ...pick(all, "blog", "mute").map(({ key }) => Number(key)),
    ...pick(all, "category", "mute").flatMap(({ blogIds }) => blogIds),
  ]);
}

/** True of the posts that any of `some` meets. `all` is every choice of that reader. */
export function meets(some: Choice[], all: Choice[], kinds: ChoiceKind[], stance: Stance): SQL | undefined {
  const keys = (kind: ChoiceKind): string[] =>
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

export function followsNothing(choices: Choice[]): boolean {
  return choices.every(({ stance }) => stance === "mute");
}

/** What a reader follows less what they mute, words apart; until they follow something, the whole planet less mutes. */
export function choicesFilter({ languages }: Pick<Reader, "languages">, choices: Choice[]): SQL {
  const chosen = LEVELS.reduceRight(
    (lessSpecific, kinds): SQL => {
      const followed = or(meets(choices, choices, kinds, "follow"), lessSpecific) ?? lessSpecific;
      const muted = meets(choices, choices, kinds, "mute");
      return muted ? sql`(not (${muted}) and ${followed})` : followed;
    },
    followsNothing(choices) ? sql`true` : sql`false`,
  );
  if (languages.length === 0) return chosen;
  return sql`${chosen} and (${listings.language} is null or ${listings.language} = any(${textArray(languages)}))`;
}

export function mutedWordsFilter(choices: Choice[]): SQL | undefined {
  const words = pick(choices, "word", "mute").map(({ key }) => key);
  return words.length > 0 ? sql`not ${mentions(words, "any")}` : undefined;
}

/** True of a post that arrived after `arrival`, and after the reader began to follow something that brings it. */
export function arrivedSince(arrival: number, choices: Choice[]): SQL {
  const follows = choices.filter(({ stance }) => stance === "follow");
  const start = ({ since }: Choice): number => Math.max(since, arrival);
  const starts = [...new Set(follows.map(start))];
  if (starts.length <= 1) return sql`${listings.arrival} > ${starts[0] ?? arrival}`;
  const throughEach = starts.map((each) => {
    const together = follows.filter((choice) => start(choice) === each);
    return and(sql`${listings.arrival} > ${each}`, meets(together, choices, LEVELS.flat(), "follow"));
  });
  return sql`(${listings.arrival} > ${Math.min(...starts)} and ${or(...throughEach)})`;
}

/** For posts in the timeline. A mark on one post overrides the rest. */
export function unreadFilter({ userId, readThrough }: Reader, choices: Choice[]): SQL {
  const marked = (read: boolean): SQL =>
    sql`select post_id from read_marks where user_id = ${userId} and read = ${read}`;
  return sql`((${arrivedSince(readThrough, choices)} and ${listings.postId} not in (${marked(true)}))
    or ${listings.postId} = any(array(${marked(false)})))`;
}
