import { and, eq, isNull, ne, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { type Database, db, only } from "@/db/client";
import { type Blog, type BlogRequest, blogs, type Post, posts, reports, requests, users } from "@/db/schema";
import { type Actor, requireModerator } from "@/lib/base/permissions";

export type InboxCounts = Record<BlogRequest["kind"] | "held" | "reports", number>;

const SHOWN_PER_SECTION = 25;

export async function countInbox(tx: Database): Promise<InboxCounts> {
  const rows = await tx.execute<InboxCounts>(sql`select
    count(*) filter (where kind = 'join')::int as "join",
    count(*) filter (where kind = 'address')::int as address,
    count(*) filter (where kind = 'claim')::int as claim,
    (select count(distinct blog_id)::int from posts join blogs on blogs.id = blog_id
      where held_for <> 'picking' and blogs.state <> 'suspended') as held,
    (select count(distinct post_id)::int from reports where closed_at is null) as reports
    from requests where state = 'waiting'`);
  return only([...rows]);
}

export interface WaitingRequest {
  request: BlogRequest;
  submitter: { name: string; email: string; createdAt: Date; suspendedAt: Date | null };
  history: { name: string; state: BlogRequest["state"]; reason: string | null }[];
  blog: Pick<Blog, "slug" | "feedUrl" | "flagReason" | "proof"> | null;
  ownerName: string | null;
}

function waitingRequests(kind: BlogRequest["kind"]): Promise<WaitingRequest[]> {
  const owners = alias(users, "owners");
  return db()
    .select({
      request: requests,
      submitter: { name: users.name, email: users.email, createdAt: users.createdAt, suspendedAt: users.suspendedAt },
      history: sql<WaitingRequest["history"]>`(
        select coalesce(json_agg(earlier), '[]') from (
          select name, state, reason from requests past
          where past.user_id = ${requests.userId} and past.decided_at is not null order by past.id desc limit 5
        ) earlier)`,
      blog: { slug: blogs.slug, feedUrl: blogs.feedUrl, flagReason: blogs.flagReason, proof: blogs.proof },
      ownerName: owners.name,
    })
    .from(requests)
    .innerJoin(users, eq(users.id, requests.userId))
    .leftJoin(blogs, eq(blogs.id, requests.blogId))
    .leftJoin(owners, eq(owners.id, blogs.ownerId))
    .where(and(eq(requests.state, "waiting"), eq(requests.kind, kind)))
    .orderBy(requests.id)
    .limit(SHOWN_PER_SECTION);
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
  blog: Pick<Blog, "slug" | "name">;
  reports: { id: number; reporter: string; reason: string }[];
}

function reportedPosts(): Promise<ReportedPost[]> {
  return db()
    .select({
      post: { id: posts.id, title: posts.title, teaser: posts.teaser },
      blog: { slug: blogs.slug, name: blogs.name },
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

export interface Inbox extends Record<BlogRequest["kind"], WaitingRequest[]> {
  counts: InboxCounts;
  held: HeldBatch[];
  reports: ReportedPost[];
}

/** The oldest items of each kind. */
export async function loadInbox(actor: Actor | null): Promise<Inbox> {
  requireModerator(actor);
  const [counts, join, address, claim, held, reported] = await Promise.all([
    countInbox(db()),
    waitingRequests("join"),
    waitingRequests("address"),
    waitingRequests("claim"),
    heldBatches(),
    reportedPosts(),
  ]);
  return { counts, join, address, claim, held, reports: reported };
}
