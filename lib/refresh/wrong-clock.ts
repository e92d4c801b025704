// PostgreSQL's clock is the planet's only one, and it too can be wrong for a while. A place is fixed for good, so the
// clock is checked against what the planet recorded earlier, and the `Date` that the blog's server sends.
import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { takeLock } from "@/db/locks";
import type { Blog } from "@/db/schema";
import { HOUR } from "@/lib/base/text/dates";
import { notifyPagesChanged } from "@/lib/planet/page-changes";

/** The clock shows a time before the blog's own history, and the blog's server says that it is later too. */
export function wentBackwards(blog: Blog, now: Date, serverDate: string | undefined): boolean {
  const recorded = Math.max(blog.createdAt.getTime(), blog.lastSuccessAt?.getTime() ?? 0);
  return Math.min(recorded, Date.parse(serverDate ?? "")) > now.getTime() + HOUR;
}

/** No post is ever placed in the future, so one that stands there was placed by a clock that ran ahead. */
export function hasPlacesToMend(blog: Blog, now: Date): boolean {
  return (blog.lastPostAt?.getTime() ?? 0) > now.getTime() + HOUR;
}

/** Brings such posts back to the present, in their order, once the blog's server agrees that the clock is right. */
export async function mendPlaces(tx: Database, blog: Blog, now: Date, serverDate: string | undefined): Promise<void> {
  const agrees = Math.abs(Date.parse(serverDate ?? "") - now.getTime()) < HOUR;
  if (!agrees || !hasPlacesToMend(blog, now)) return;
  await takeLock(tx, "listings");
  await tx.execute(sql`
    with ahead as (
      select id, ${now.toISOString()}::timestamptz - row_number() over (order by placed_at desc, id desc) * interval '1 ms' as place
      from posts where blog_id = ${blog.id} and placed_at > ${now.toISOString()}
    ), moved as (
      update posts set placed_at = place from ahead where posts.id = ahead.id
    )
    update listings set placed_at = place from ahead where post_id = ahead.id`);
  await notifyPagesChanged(tx);
}
