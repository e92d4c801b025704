import { and, desc, eq, isNull, ne, sql } from "drizzle-orm";
import { type Database, db, only } from "@/db/client";
import { currentTime } from "@/db/clock";
import { type Blog, type BlogRequest, blogs, formerLooks, type Post, posts, reports, users } from "@/db/schema";
import { type Actor, requireModerator } from "@/lib/base/permissions";
import { type Note, notesOn } from "./notes";
import { type WaitingRequest, waitingRequests } from "./waiting-requests";

export const INBOX_KINDS = ["join", "address", "claim", "held", "reports", "looks"] as const;
export type InboxCounts = Record<(typeof INBOX_KINDS)[number], number>;

const SHOWN_PER_SECTION = 25;

export async function countInbox(tx: Database): Promise<InboxCounts> {
  const rows = await tx.execute<InboxCounts>(sql`select
    count(*) filter (where kind = 'join')::int as "join",
    count(*) filter (where kind = 'address')::int as address,
    count(*) filter (where kind = 'claim')::int as claim,
    (select count(distinct blog_id)::int from posts join blogs on blogs.id = blog_id
      where held_for <> 'picking' and blogs.state <> 'suspended') as held,
    (select count(distinct post_id)::int from reports where closed_at is null) as reports,
    (select count(*)::int from former_looks) as looks
    from requests where state = 'waiting'`);
  return only([...rows]);
}

export interface HeldBatch extends Pick<Blog, "id" | "slug" | "name" | "feedUrl" | "flagReason" | "proof"> {
  count: number;
  throughId: number;
  samples: Pick<Post, "id" | "title" | "teaser" | "url">[];
}

function heldBatches(): Promise<HeldBatch[]> {
  const { id, slug, name, feedUrl, flagReason, proof } = blogs;
  return db()
    .select({
      ...{ id, slug, name, feedUrl, flagReason, proof },
      count: sql`count(*)`.mapWith(Number),
      throughId: sql`max(${posts.id})`.mapWith(Number),
      samples: sql<HeldBatch["samples"]>`(
        select json_agg(sample) from (
          select id, title, teaser, url from posts held
          where held.blog_id = ${id} and held.held_for <> 'picking' order by held.placed_at desc limit 5
        ) sample)`,
    })
    .from(blogs)
    .innerJoin(posts, eq(posts.blogId, id))
    .where(and(ne(posts.heldFor, "picking"), ne(blogs.state, "suspended")))
    .groupBy(id)
    .orderBy(sql`min(${posts.seenAt})`)
    .limit(SHOWN_PER_SECTION);
}

export interface ReportedPost {
  post: Pick<Post, "id" | "title" | "teaser">;
  blog: Pick<Blog, "id" | "slug" | "name">;
  reports: { id: number; reporter: string; reason: string }[];
}

function reportedPosts(): Promise<ReportedPost[]> {
  return db()
    .select({
      post: { id: posts.id, title: posts.title, teaser: posts.teaser },
      blog: { id: blogs.id, slug: blogs.slug, name: blogs.name },
      reports: sql<ReportedPost["reports"]>`json_agg(
        json_build_object('id', ${reports.id}, 'reporter', ${users.name}, 'reason', ${reports.reason}) order by ${reports.id})`,
    })
    .from(reports)
    .innerJoin(users, eq(users.id, reports.userId))
    .innerJoin(posts, eq(posts.id, reports.postId))
    .innerJoin(blogs, eq(blogs.id, posts.blogId))
    .where(isNull(reports.closedAt))
    .groupBy(posts.id, blogs.id)
    .orderBy(sql`min(${reports.id})`)
    .limit(SHOWN_PER_SECTION);
}

export interface NewLook {
  blog: Pick<Blog, "id" | "slug" | "name"> & { faceId: string | null };
  former: typeof formerLooks.$inferSelect;
}

function newLooks(): Promise<NewLook[]> {
  const faceId = sql<string | null>`coalesce(${blogs.uploadedFaceId}, ${blogs.iconFaceId})`;
  return db()
    .select({ blog: { id: blogs.id, slug: blogs.slug, name: blogs.name, faceId }, former: formerLooks })
    .from(formerLooks)
    .innerJoin(blogs, eq(blogs.id, formerLooks.blogId))
    .orderBy(formerLooks.changedAt)
    .limit(SHOWN_PER_SECTION);
}

export interface PostToPick {
  post: Pick<Post, "id" | "title" | "teaser" | "url">;
  blog: Pick<Blog, "id" | "slug" | "name">;
}

/** The newest waiting posts of hand-picked blogs. They are not counted, since none of them needs a decision. */
function postsToPick(): Promise<PostToPick[]> {
  return db()
    .select({
      post: { id: posts.id, title: posts.title, teaser: posts.teaser, url: posts.url },
      blog: { id: blogs.id, slug: blogs.slug, name: blogs.name },
    })
    .from(posts)
    .innerJoin(blogs, eq(blogs.id, posts.blogId))
    .where(
      and(eq(posts.heldFor, "picking"), isNull(posts.filteredBy), isNull(posts.hiddenBy), ne(blogs.state, "suspended")),
    )
    .orderBy(desc(posts.placedAt))
    .limit(SHOWN_PER_SECTION);
}

export interface Inbox extends Record<BlogRequest["kind"], WaitingRequest[]> {
  /** A decision passes this back, and is refused if its item has changed since. */
  seenAt: string;
  counts: InboxCounts;
  held: HeldBatch[];
  reports: ReportedPost[];
  looks: NewLook[];
  toPick: PostToPick[];
  /** On the blogs that the items are about. */
  notes: Note[];
}

/** The oldest items of each kind. */
export async function loadInbox(actor: Actor | null): Promise<Inbox> {
  requireModerator(actor);
  const seenAt = (await currentTime()).toISOString();
  const [counts, join, address, claim, held, reported, looks, toPick] = await Promise.all([
    countInbox(db()),
    waitingRequests("join", SHOWN_PER_SECTION),
    waitingRequests("address", SHOWN_PER_SECTION),
    waitingRequests("claim", SHOWN_PER_SECTION),
    heldBatches(),
    reportedPosts(),
    newLooks(),
    postsToPick(),
  ]);
  const notes = await notesOn(actor, [
    ...[...address, ...claim].map(({ request }) => request.blogId),
    ...[...reported, ...looks].map(({ blog }) => blog.id),
    ...held.map(({ id }) => id),
  ]);
  return { seenAt, counts, join, address, claim, held, reports: reported, looks, toPick, notes };
}
