import { sql } from "drizzle-orm";
import { db, only } from "@/db/client";
import { diskProblem } from "@/db/disk";
import { config } from "@/lib/base/config";
import { type Actor, requireAdmin } from "@/lib/base/permissions";

type Counts = Record<
  "blogs" | "failing" | "overdue" | "posts" | "unindexed" | "people" | "mailWaiting" | "mailFailing",
  number
> & {
  databaseSize: string;
};

export type PlanetStatus = Counts & { sendsMail: boolean; scheduled: boolean; diskProblem: string | null };

export async function planetStatus(actor: Actor | null): Promise<PlanetStatus> {
  requireAdmin(actor);
  const rows = await db().execute<Counts>(sql`select
    (select count(*)::int from blogs where state = 'active') as blogs,
    (select count(*)::int from blogs where state = 'active' and failures > 0) as failing,
    (select count(*)::int from blogs where state = 'active' and next_check_at < now() - interval '15 minutes') as overdue,
    (select count(*)::int from listings where shown) as posts,
    (select count(*)::int from post_search where vector is null) as unindexed,
    (select count(*)::int from users) as people,
    (select count(*)::int from outbox) as "mailWaiting",
    (select count(*)::int from outbox where last_error is not null) as "mailFailing",
    pg_size_pretty(pg_database_size(current_database())) as "databaseSize"`);
  return {
    ...only([...rows]),
    sendsMail: Boolean(config().SMTP_URL),
    scheduled: config().ORRERY_SCHEDULE,
    diskProblem: await diskProblem(),
  };
}
