import { and, eq, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { type Blog, type BlogRequest, blogs, requests, users } from "@/db/schema";
import { submitterTrait } from "@/lib/audit/marks";
import { lookAlike } from "@/lib/base/text/lookalikes";
import { takenName } from "@/lib/blogs/looks";
import { findPrecedents, type Precedent } from "@/lib/blogs/precedents";
import { traitsToLookFor } from "@/lib/blogs/sites";

export interface WaitingRequest {
  request: BlogRequest;
  submitter: { name: string; email: string; createdAt: Date; suspendedAt: Date | null };
  /** What this account asked for before. */
  history: { name: string; state: BlogRequest["state"]; reason: string | null }[];
  /** Decisions on the same feed, site or submitter, whichever account they came from. */
  precedents: Precedent[];
  /** The request that this one mends. */
  mended: BlogRequest | null;
  /** The name of a member, of the planet or of an earlier submission that this one looks like. */
  takenName: string | null;
  blog: Pick<Blog, "slug" | "feedUrl" | "flagReason" | "proof"> | null;
  ownerName: string | null;
}

function precedentsOf({ feedUrl, preview }: BlogRequest, email: string): Promise<Precedent[]> {
  // A feed that is served from elsewhere still names its site, and links to its posts there.
  const homes = [preview?.homeUrl, preview?.siteUrl, preview?.posts[0]?.url].flatMap((url) => url ?? []);
  return findPrecedents([...traitsToLookFor(feedUrl, homes), submitterTrait(email)]);
}

/** Oldest first. The caller has checked that a moderator asks. */
export async function waitingRequests(kind: BlogRequest["kind"], limit: number): Promise<WaitingRequest[]> {
  const [owners, mended] = [alias(users, "owners"), alias(requests, "mended")];
  const rows = await db()
    .select({
      request: requests,
      mended,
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
    .leftJoin(mended, eq(mended.id, requests.mendsId))
    .leftJoin(blogs, eq(blogs.id, requests.blogId))
    .leftJoin(owners, eq(owners.id, blogs.ownerId))
    .where(and(eq(requests.state, "waiting"), eq(requests.kind, kind)))
    .orderBy(requests.createdAt, requests.id)
    .limit(limit);
  // Two that wait side by side would otherwise be approved in one go, with no warning.
  const earlierName = (name: string, index: number): string | undefined =>
    rows.slice(0, index).find(({ request }) => lookAlike(request.name, name))?.request.name;
  return Promise.all(
    rows.map(async (row, index) => ({
      ...row,
      precedents: await precedentsOf(row.request, row.submitter.email),
      takenName:
        (kind === "join" && ((await takenName(db(), row.request.name)) ?? earlierName(row.request.name, index))) ||
        null,
    })),
  );
}
