import { sql } from "drizzle-orm";
import { db, only } from "@/db/client";
import { diskProblem } from "@/db/disk";
import { blogs } from "@/db/schema";
import { config } from "@/lib/base/config";
import type { Wording } from "@/lib/base/messages/wording";
import { type Actor, requireAdmin } from "@/lib/base/permissions";

type Counts = Record<"blogs" | "failing" | "posts" | "unindexed" | "people" | "mailWaiting" | "mailFailing", number> & {
  databaseSize: string;
};

export type PlanetStatus = Counts & {
  overdue: number;
  sendsMail: boolean;
  scheduled: boolean;
  diskProblem: Wording | null;
};

/** Blogs that fell due so long ago that nothing can be refreshing them. */
export async function countOverdueBlogs(): Promise<number> {
  return db().$count(blogs, sql`state = 'active' and next_check_at < now() - interval '15 minutes'`);
}

export async function planetStatus(actor: Actor | null): Promise<PlanetStatus> {
  requireAdmin(actor);
  const rows = await db().execute<Counts>(sql`select
    (select count(*)::int from blogs where state = 'active') as blogs,
    (select count(*)::int from blogs where state = 'active' and failures > 0) as failing,
    (select count(*)::int from listings where shown) as posts,
    (select count(*)::int from unindexed_posts) as unindexed,
    (select count(*)::int from users) as people,
    (select count(*)::int from outbox) as "mailWaiting",
    (select count(*)::int from outbox where last_error is not null) as "mailFailing",
    pg_size_pretty(pg_database_size(current_database())) as "databaseSize"`);
  return {
    ...only([...rows]),
    overdue: await countOverdueBlogs(),
    sendsMail: Boolean(config().SMTP_URL),
    scheduled: config().ORRERY_SCHEDULE,
    diskProblem: await diskProblem(),
  };
}
