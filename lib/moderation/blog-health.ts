import { and, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db, only } from "@/db/client";
import { type Blog, blogs } from "@/db/schema";
import { reasonField } from "@/lib/audit/reasons";
import { idsField } from "@/lib/base/fields";
import { type Actor, requireModerator } from "@/lib/base/permissions";

const IS_ACTIVE = sql`${blogs.state} = 'active'`;
const GROUPS = {
  all: sql`true`,
  failing: sql`${IS_ACTIVE} and ${blogs.failures} > 0`,
  silent: sql`${IS_ACTIVE} and coalesce(${blogs.lastPostAt}, ${blogs.createdAt}) < now() - interval '365 days'`,
  moved: sql`(${blogs.redirectUrl} is not null or ${blogs.movedAt} > now() - interval '90 days')`,
  gone: sql`${blogs.state} = 'retired'`,
  flagged: sql`${blogs.flagReason} is not null`,
  stopped: sql`${blogs.state} in ('paused', 'suspended', 'left')`,
} satisfies Record<string, SQL>;

export type HealthGroup = keyof typeof GROUPS;
export const HEALTH_GROUPS = Object.keys(GROUPS) as HealthGroup[];

export interface HealthPage {
  group: HealthGroup;
  counts: Record<HealthGroup, number>;
  /** `activity` is the number of posts in each of the last twelve spans of 30 days, oldest first. */
  rows: { blog: Blog; activity: number[]; categoryNames: string[] }[];
  more: boolean;
}

const PAGE_SIZE = 50;

/** Any other name means all blogs. */
export const healthGroupField = z.enum(HEALTH_GROUPS).catch("all");

export const bulkStateChangeSchema = z.object({
  ticked: idsField,
  change: z.enum(["pause", "retire", "resume"]),
  reason: reasonField,
});

export async function loadHealth(
  actor: Actor | null,
  asked: { group: HealthGroup; text: string; page: number },
): Promise<HealthPage> {
  requireModerator(actor);
  const { group } = asked;
  const tallies = Object.entries(GROUPS).map(
    ([name, test]) => sql`count(*) filter (where ${test})::int as ${sql.identifier(name)}`,
  );
  const [counts, rows] = await Promise.all([
    db().execute<HealthPage["counts"]>(sql`select ${sql.join(tallies, sql`, `)} from ${blogs}`),
    db()
      .select({
        blog: blogs,
        categoryNames: sql<string[]>`array(
          select c.name from blog_categories join categories c on c.id = category_id where blog_id = blogs.id order by 1)`,
        activity: sql<number[]>`array(
          select (select count(*)::int from posts where blog_id = blogs.id
            and placed_at > now() - (span + 1) * interval '30 days' and placed_at <= now() - span * interval '30 days')
          from generate_series(11, 0, -1) span)`,
      })
      .from(blogs)
      .where(
        and(
          GROUPS[group],
          sql`strpos(lower(concat_ws(' ', ${blogs.name}, ${blogs.feedUrl}, ${blogs.siteUrl})), lower(${asked.text.trim()})) > 0`,
        ),
      )
      .orderBy(blogs.slug)
      .limit(PAGE_SIZE + 1)
      .offset((asked.page - 1) * PAGE_SIZE),
  ]);
  return { group, counts: only([...counts]), rows: rows.slice(0, PAGE_SIZE), more: rows.length > PAGE_SIZE };
}
