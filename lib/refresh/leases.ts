import { and, eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { bigintArray } from "@/db/params";
import { type Blog, blogs } from "@/db/schema";

/** The right to fetch one blog. It lapses unless renewed, so a killed process leaves nothing to repair. */
export interface Lease {
  id: string;
  blog: Blog;
  takenAt: Date;
  /** A feed on this host lately served new posts under old validators. */
  hostWasCaught: boolean;
}

export const LEASE_SECONDS = 20;
const LEASE_END = sql.raw(`now() + interval '${LEASE_SECONDS} seconds'`);
// A lease that ends much later than a new one would was taken while the clock ran ahead.
const FREE = sql`(${blogs.leaseUntil} is null or ${blogs.leaseUntil} not between now() and now() + interval '5 minutes')`;
const HOST_WAS_CAUGHT = sql<boolean>`feed_host in (
  select feed_host from blogs caught where caught.stale_validators_at > now() - interval '90 days')`;
const PER_HOST = 2;
// Enough to find free hosts behind a crowd of blogs on one, without ranking every due blog each time.
const CANDIDATES = 500;

/** Leases up to `count` wanted blogs, such that all machines together fetch at most two from a host. */
export function leaseBlogs(id: string, wanted: SQL, count: number): Promise<Lease[]> {
  const chosen = sql`
    with busy as (
      select feed_host, count(*) as leases from blogs where lease_id is not null and not ${FREE} group by 1
    ), candidates as (
      select id, feed_host, next_check_at from blogs
      where ${wanted} and ${FREE} and feed_host not in (select feed_host from busy where leases >= ${PER_HOST})
      order by next_check_at limit ${CANDIDATES}
    ), ranked as (
      select id, next_check_at,
        coalesce(leases, 0) + row_number() over (partition by feed_host order by next_check_at, id) as turn
      from candidates left join busy using (feed_host)
    )
    select id from ranked where turn <= ${PER_HOST} order by next_check_at limit ${count}`;
  return db().transaction(async (tx) => {
    await takeLock(tx, "leases");
    const rows = await tx
      .update(blogs)
      .set({ leaseId: id, leaseUntil: LEASE_END })
      .where(and(sql`${blogs.id} = any(array(${chosen}))`, wanted, FREE))
      .returning({
        ...getTableColumns(blogs),
        takenAt: sql`now()::timestamptz(3)`.mapWith(blogs.leaseUntil),
        hostWasCaught: HOST_WAS_CAUGHT,
      });
    return rows.map(({ takenAt, hostWasCaught, ...blog }) => ({ id, blog, takenAt, hostWasCaught }));
  });
}

/** Only for the blogs in hand. A database crash can undo a store and so bring back its lease, which must then lapse. */
export async function renewLeases(id: string, blogIds: number[]): Promise<void> {
  const unlocked = sql`
    select id from blogs where id = any(${bigintArray(blogIds)}) and lease_id = ${id} for no key update skip locked`;
  await db().update(blogs).set({ leaseUntil: LEASE_END }).where(sql`${blogs.id} in (${unlocked})`);
}

export async function releaseLeases(id: string): Promise<void> {
  await db().update(blogs).set({ leaseId: null, leaseUntil: null }).where(eq(blogs.leaseId, id));
}

/** The blog as it is now, or null if the lease was lost, or the blog was stopped or given another address. */
export async function lockLeasedBlog(tx: Database, lease: Lease): Promise<Blog | null> {
  const [blog] = await tx
    .select()
    .from(blogs)
    .where(and(eq(blogs.id, lease.blog.id), eq(blogs.leaseId, lease.id)))
    .for("no key update");
  if (!blog) return null;
  if (blog.state === "active" && blog.feedUrl === lease.blog.feedUrl) return blog;
  await tx.update(blogs).set({ leaseId: null, leaseUntil: null }).where(eq(blogs.id, blog.id));
  return null;
}

/** More fetches are under way than a planet that keeps up ever needs at once. */
export async function isBigRefreshRunning(): Promise<boolean> {
  return (await db().$count(blogs, sql`${blogs.leaseId} is not null and not ${FREE}`)) >= 32;
}
