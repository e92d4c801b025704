import { type SQL, sql } from "drizzle-orm";
import { db, only } from "@/db/client";
import { textArray } from "@/db/params";
import { LATEST_ARRIVAL, type SubjectKind } from "@/db/schema";
import { COUNT_LIMIT } from "@/lib/base/text/unread-count";
import type { ReaderRule } from "./follows-and-mutes";
import type { Timeline } from "./timeline";
import { meets } from "./timeline-rules";

/** One pass reads this many unread posts at most, so that it costs no more on a large planet than on a small one. */
const PASS_LIMIT = 2000;
/** When that pass is cut short, a reader with no more follows than this has each counted by itself. */
const MAX_RECOUNTS = 25;

export interface UnreadCounts {
  /** By `countKey`, or "all" for the whole timeline. What has no unread post is left out. */
  counts: Record<string, number>;
  /** The reader is so far behind that each count is only a lower bound. */
  partial: boolean;
  /** Whatever arrives after the counting has a higher arrival. */
  latestArrival: number;
}

export function countKey({ kind, key }: Pick<ReaderRule, "kind" | "key">): string {
  return `${kind}:${key}`;
}

/** Unread posts that count towards the same things. */
interface Group {
  blogIds: number[];
  categoryIds: number[] | null;
  outOf: number[] | null;
  tags: string[];
  authors: string[];
  count: number;
}

async function groupUnread(isUnread: SQL, follows: ReaderRule[]): Promise<{ groups: Group[]; latest: string }> {
  const followed = (kind: SubjectKind, column: SQL): SQL => {
    const keys = follows.flatMap((rule) => (rule.kind === kind ? rule.key : []));
    return keys.length === 0
      ? sql`'{}'::text[]`
      : sql`array(select key from unnest(${column}) key where key = any(${textArray(keys)}))`;
  };
  const rows = await db().execute<{ groups: Group[]; latest: string }>(sql`
    select coalesce(json_agg(grouped), '[]') as groups, ${LATEST_ARRIVAL} as latest from (
      select unread.*, count(*) from (
        select blog_id || also_via_ids as "blogIds", category_ids as "categoryIds", out_of_category_ids as "outOf",
          ${followed("tag", sql`tag_keys`)} as tags, ${followed("author", sql`author_keys`)} as authors
        from listings where ${isUnread} limit ${PASS_LIMIT}) unread
      group by 1, 2, 3, 4, 5) grouped`);
  return only(rows);
}

function tally(groups: Group[], follows: ReaderRule[]): UnreadCounts["counts"] {
  const categories = follows.filter(({ kind }) => kind === "category");
  const counts: UnreadCounts["counts"] = {};
  for (const { blogIds, categoryIds, outOf, tags, authors, count } of groups) {
    const within = categories.filter((category) =>
      categoryIds
        ? categoryIds.includes(Number(category.key))
        : !outOf?.includes(Number(category.key)) && blogIds.some((id) => category.blogIds.includes(id)),
    );
    const keys = new Set([
      "all",
      ...blogIds.map((id) => countKey({ kind: "blog", key: String(id) })),
      ...within.map(countKey),
      ...tags.map((key) => countKey({ kind: "tag", key })),
      ...authors.map((key) => countKey({ kind: "author", key })),
    ]);
    for (const key of keys) counts[key] = Math.min(COUNT_LIMIT, (counts[key] ?? 0) + count);
  }
  return counts;
}

async function countEach(isUnread: SQL, follows: ReaderRule[]): Promise<UnreadCounts["counts"]> {
  if (follows.length === 0) return {};
  const queries = follows.map(
    (rule) => sql`select ${countKey(rule)}::text as key, count(*)::int from (
      select from listings where ${meets([rule], [], [rule.kind], "follow")} and ${isUnread} limit ${COUNT_LIMIT}) counted`,
  );
  const rows = await db().execute<{ key: string; count: number }>(sql.join(queries, sql` union all `));
  return Object.fromEntries(rows.flatMap(({ key, count }) => (count > 0 ? [[key, count]] : [])));
}

/** How many posts are unread in a timeline, from each blog in it, and from all else that its reader follows. */
export async function countUnread({ filter, unread, rules, wholePlanet }: Timeline): Promise<UnreadCounts> {
  const isUnread = sql`shown and ${filter} and ${unread}`;
  const follows = rules.filter(({ stance }) => stance === "follow");
  const { groups, latest } = await groupUnread(isUnread, follows);
  const found = { counts: tally(groups, follows), partial: false, latestArrival: Number(latest) };
  if (groups.reduce((sum, { count }) => sum + count, 0) < PASS_LIMIT) return found;

  const unsure = follows.filter((rule) => found.counts[countKey(rule)] !== COUNT_LIMIT);
  if (wholePlanet || unsure.length > MAX_RECOUNTS) return { ...found, partial: true };
  return { ...found, counts: { ...found.counts, ...(await countEach(isUnread, unsure)) } };
}
