import { and, eq, or, type SQL, sql } from "drizzle-orm";
import { db, only } from "@/db/client";
import { bigintArray } from "@/db/params";
import { type FollowOrMute, LATEST_ARRIVAL, listings, type Reader } from "@/db/schema";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { COUNT_LIMIT } from "@/lib/base/text/unread-count";
import { mentions } from "@/lib/rivers/conditions";
import { IS_SHOWN, inRiver, type PostFinder } from "@/lib/rivers/paging";
import { listFollowsAndMutes, loadReaderRules, type ReaderRule, subjectKey } from "./follows-and-mutes";
import {
  arrivedSince,
  followsAndMutesFilter,
  followsNothing,
  fromWholePlanet,
  LEVELS,
  meets,
  mutedWordsFilter,
  unreadFilter,
} from "./timeline-rules";

export interface Timeline {
  rules: ReaderRule[];
  filter: SQL;
  unread: SQL;
  /** True of the posts that `unread` can judge: those of `filter`, and those that a first follow left behind. */
  hasReadState: SQL;
  /** Finds the posts of `filter` that also meet `only`, reading the words of as few as it can. */
  river(only?: SQL): PostFinder;
  wholePlanet: boolean;
}

export async function timelineOf(reader: Reader): Promise<Timeline> {
  return timelineFrom(reader, await loadReaderRules(reader.userId));
}

export function timelineFrom(reader: Reader, rules: ReaderRule[]): Timeline {
  const [chosen, unmuted] = [followsAndMutesFilter(reader, rules), mutedWordsFilter(rules)];
  const filter = and(chosen, unmuted) ?? chosen;
  return {
    rules,
    filter,
    hasReadState: or(fromWholePlanet(reader), filter) ?? filter,
    river: (only) => inRiver(and(chosen, only), unmuted),
    unread: unreadFilter(reader, rules),
    wholePlanet: followsNothing(rules),
  };
}

/** Ask for this before drawing a page: whatever arrives later has a higher arrival than `latestArrival`. */
export async function countPosts(filter: SQL): Promise<{ count: number; latestArrival: number }> {
  const rows = await db().execute<{ count: number; latest: string }>(sql`
    select count(*)::int, ${LATEST_ARRIVAL} as latest from (select from listings where shown and ${filter} limit ${COUNT_LIMIT}) counted`);
  const { count, latest } = only([...rows]);
  return { count, latestArrival: Number(latest) };
}

export async function countArrivals(reader: Reader, since: number): Promise<number> {
  const { filter, rules } = await timelineOf(reader);
  return (await countPosts(sql`${filter} and ${arrivedSince(since, rules)}`)).count;
}

/** What one reader has made of a post. */
export type ReadAndSaved = {
  saved: boolean;
  /** Null for a post that their timeline does not bring. */
  unread: boolean | null;
  /** Marked unread by hand, so that moving past it changes nothing. */
  kept: boolean;
  /** Whether they follow or mute its blog. */
  stance: FollowOrMute | null;
};

export async function loadReadAndSaved(
  userId: number,
  ids: number[],
  timeline: Timeline | undefined,
): Promise<Map<number, ReadAndSaved>> {
  if (ids.length === 0) return new Map();
  const unread = timeline ? sql`case when ${timeline.hasReadState} then ${timeline.unread} is true end` : sql`null`;
  const ofPost = sql`own.user_id = ${userId} and own.post_id = listings.post_id`;
  const rows = await db().execute<ReadAndSaved & { id: string }>(sql`
    select post_id as id, ${unread} as unread,
      exists (select from saved_posts own where ${ofPost}) as saved,
      exists (select from read_marks own where ${ofPost} and by_hand and not read) as kept,
      (select stance from choices where user_id = ${userId} and kind = 'blog' and key = listings.blog_id::text) as stance
    from listings where post_id = any(${bigintArray(ids)})`);
  return new Map(rows.map(({ id, ...state }) => [Number(id), state]));
}

/** Why a post is in a reader's timeline, or why it is not, as a sentence. */
export async function explainTimelineMatch(actor: Actor, reader: Reader, postId: number): Promise<Wording> {
  const [rules, labelled] = await Promise.all([loadReaderRules(actor.id), listFollowsAndMutes(actor)]);
  const isPost = and(IS_SHOWN, eq(listings.postId, postId));
  const [post] = await db().select({ language: listings.language }).from(listings).where(isPost);
  if (post?.language && reader.languages.length > 0 && !reader.languages.includes(post.language)) {
    return phrase("reading.outByLanguage");
  }
  // In the order in which they decide, tested with the same conditions that draw the timeline.
  const ranked = [["word"], ...LEVELS].flatMap((kinds) =>
    ["mute", "follow"].flatMap((stance) => rules.filter((rule) => kinds.includes(rule.kind) && rule.stance === stance)),
  );
  const tests = ranked.map((rule, index) => {
    const test = rule.kind === "word" ? mentions([rule.key]) : meets([rule], rules, [rule.kind], rule.stance);
    return sql`when ${test} then ${sql.raw(String(index))}`;
  });
  const first = sql<number>`case when false then -1 ${sql.join(tests, sql` `)} else -1 end`;
  const [found] = await db().select({ first }).from(listings).where(isPost);
  const decisive = ranked[found?.first ?? -1];
  if (!decisive) {
    return followsNothing(rules) ? phrase("reading.inByWholePlanet") : phrase("reading.outByNoFollow");
  }
  const { kind, stance, key } = decisive;
  const label = labelled.find((rule) => rule.kind === kind && subjectKey(rule) === key)?.label;
  return phrase(stance === "follow" ? "reading.inByFollow" : "reading.outByMute", { kind, name: label ?? key });
}
