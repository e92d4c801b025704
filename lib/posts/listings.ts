import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { eq, or, type SQL, sql } from "drizzle-orm";
import { upsertRows } from "@/db/bulk";
import { type Database, only } from "@/db/client";
import { takeLock } from "@/db/locks";
import { isAmong, isAnyOf } from "@/db/params";
import { blogs, listings, type Post, posts, readMarks, savedPosts } from "@/db/schema";
import { nameKey } from "@/lib/base/text/words";
import { notifyPagesChanged } from "@/lib/planet/page-changes";

import { type Copy, groupIntoArticles } from "./duplicates";

type Listing = typeof listings.$inferSelect;
type Arrival = Pick<Listing, "arrival" | "arrivedAt">;

interface ListedCopy
  extends Copy,
    Pick<
      Post,
      "placedAt" | "statedAt" | "backCatalogue" | "categoryIds" | "outOfCategoryIds" | "tags" | "authors" | "language"
    > {
  guidTaken: boolean;
  listing: Listing | null;
}

/** The posts to look at again. Every other copy of their articles is looked at too. */
export type ChangedPosts = Pick<Post, "id" | "linkKey">[];

function copiesByLink(tx: Database, touched: ChangedPosts): Promise<ListedCopy[]> {
  const links = touched.flatMap((post) => post.linkKey ?? []);
  const withoutLink = touched.filter((post) => !post.linkKey);
  const { id, blogId, guid, linkKey, titleHash, bodyHash, hiddenBy, withdrawnAt } = posts;
  const { placedAt, statedAt, backCatalogue, categoryIds, outOfCategoryIds, tags, authors, language } = posts;
  return tx
    .select({
      ...{ id, blogId, guid, linkKey, titleHash, bodyHash, hiddenBy, withdrawnAt },
      ...{ placedAt, statedAt, backCatalogue, categoryIds, outOfCategoryIds, tags, authors, language },
      approvedUrl: blogs.approvedUrl,
      blogSuspended: sql<boolean>`${blogs.state} = 'suspended'`,
      eligible: sql<boolean>`${blogs.state} <> 'suspended'
        and num_nonnulls(${posts.heldFor}, ${posts.filteredBy}, ${hiddenBy}, ${withdrawnAt}, ${posts.expiredAt}) = 0`,
      guidTaken: sql<boolean>`(select 1 from listings other where other.public_id = ${guid} limit 1) is not null`,
      listing: listings,
    })
    .from(posts)
    .innerJoin(blogs, eq(blogs.id, blogId))
    .leftJoin(listings, eq(listings.postId, id))
    .where(or(isAnyOf(linkKey, links), isAmong(id, withoutLink)));
}

/** The touched posts, all with the same links, and the copies that are listed with any of those under another link. */
async function loadCopies(tx: Database, touched: ChangedPosts): Promise<ListedCopy[]> {
  const copies = await copiesByLink(tx, touched);
  const leadIds = copies.flatMap(({ id, listing }) => listing?.duplicateOf ?? (listing?.alsoViaIds ? id : []));
  if (leadIds.length === 0) return copies;
  const loaded = new Set(copies.map(({ id }) => id));
  const listedTogether = await tx
    .select({ id: posts.id, linkKey: posts.linkKey })
    .from(listings)
    .innerJoin(posts, eq(posts.id, listings.postId))
    .where(or(isAnyOf(listings.postId, leadIds), isAnyOf(listings.duplicateOf, leadIds)));
  const missing = listedTogether.filter(({ id }) => !loaded.has(id));
  return missing.length > 0 ? loadCopies(tx, [...touched, ...missing]) : copies;
}

function keysOf(names: string[]): string[] {
  return [...new Set(names.map(nameKey).filter(Boolean))];
}

/** The source's own id lets the subscribers of a planet that moved here recognise what they have read. */
function choosePublicId(lead: ListedCopy, earlier: Listing | undefined, used: Set<string>): string {
  const ownId = !lead.guidTaken && /^[a-z][a-z\d+.-]*:[^\s<>"{}|\\^`]+$/i.test(lead.guid ?? "") ? lead.guid : null;
  const wanted = earlier?.publicId ?? ownId;
  const id = wanted && !(lead.eligible && used.has(wanted)) ? wanted : `urn:uuid:${randomUUID()}`;
  if (lead.eligible) used.add(id);
  return id;
}

function listArticle(article: [ListedCopy, ...ListedCopy[]], next: Arrival, usedIds: Set<string>): Listing[] {
  const [lead, ...others] = article;
  if (!lead.eligible && !lead.listing) return [];
  // Readers and subscribers may have met the article already, as another blog's copy.
  const known = article.flatMap((copy) => copy.listing ?? []);
  const earlier = known.find((listing) => listing.shown) ?? known[0];
  const publicId = choosePublicId(lead, earlier, usedIds);
  return article.map((copy) => ({
    postId: copy.id,
    shown: copy === lead && lead.eligible,
    duplicateOf: copy === lead ? null : lead.id,
    placedAt: copy.listing?.placedAt ?? (copy.statedAt ? copy.placedAt : (earlier?.placedAt ?? copy.placedAt)),
    arrival: earlier?.arrival ?? (lead.backCatalogue ? 0 : next.arrival),
    arrivedAt: earlier?.arrivedAt ?? (lead.backCatalogue ? lead.placedAt : next.arrivedAt),
    publicId,
    blogId: copy.blogId,
    alsoViaIds: copy === lead && others.length > 0 ? others.map(({ blogId }) => blogId) : null,
    categoryIds: copy.categoryIds,
    outOfCategoryIds: copy.outOfCategoryIds,
    tagKeys: keysOf(copy.tags),
    authorKeys: keysOf(copy.authors),
    language: copy.language?.split("-")[0] ?? null,
  }));
}

/** When another copy comes to stand in for an article, it stays read and saved. */
async function moveReaderState(tx: Database, fromPostId: number, toPostId: number): Promise<void> {
  for (const table of [readMarks, savedPosts]) {
    const hasBoth = sql`exists (select from ${table} other where other.user_id = ${table.userId} and other.post_id = ${toPostId})`;
    await tx.update(table).set({ postId: toPostId }).where(sql`${table.postId} = ${fromPostId} and not ${hasBoth}`);
  }
}

/**
 * Brings `listings` in line with the posts. Call it last in any transaction that changes whether or how a post shows.
 * Its lock lasts until the commit, so two blogs cannot both list one article, and arrivals become visible in order.
 */
export async function updateListings(tx: Database, touched: ChangedPosts): Promise<void> {
  if (touched.length === 0) return;
  await takeLock(tx, "listings");
  const [copies, counter] = await Promise.all([
    loadCopies(tx, touched),
    tx.execute<{ arrival: string; now: string }>(sql`select nextval('arrivals') as arrival, clock_timestamp() as now`),
    notifyPagesChanged(tx),
  ]);
  const next = { arrival: Number(only(counter).arrival), arrivedAt: new Date(only(counter).now) };
  const usedIds = new Set<string>();
  const before = new Map(copies.map((copy) => [copy.id, copy.listing]));
  const changed = groupIntoArticles(copies, new Set(touched.map(({ id }) => id)))
    // When an article splits in two, the copy that subscribers know is first to claim its id.
    .sort(([a], [b]) => Number(b.listing?.shown ?? false) - Number(a.listing?.shown ?? false))
    .flatMap((article) => listArticle(article, next, usedIds))
    .filter((listing) => !isDeepStrictEqual(listing, before.get(listing.postId)));
  await upsertRows(tx, listings, listings.postId, changed);
  const offTheSite = new Set(changed.filter(({ shown }) => !shown).map(({ postId }) => postId));
  for (const { postId, duplicateOf, shown } of changed) {
    const was = before.get(postId);
    if (duplicateOf && was?.shown) await moveReaderState(tx, postId, duplicateOf);
    if (shown && was?.duplicateOf && offTheSite.has(was.duplicateOf))
      await moveReaderState(tx, was.duplicateOf, postId);
  }
}

/** A blog's posts, and the copies that they stand in for. */
export function postsOfBlog(tx: Database, blogId: number): Promise<ChangedPosts> {
  const copies = sql`select post_id from listings where duplicate_of in (select id from posts where blog_id = ${blogId})`;
  return tx
    .select({ id: posts.id, linkKey: posts.linkKey })
    .from(posts)
    .where(sql`${posts.blogId} = ${blogId} or ${posts.id} = any(array(${copies}))`);
}

/** Changes the posts that `where` picks, relists them, and says how many there were. */
export async function changePosts(tx: Database, where: SQL | undefined, change: Partial<Post>): Promise<number> {
  const touched = await tx.update(posts).set(change).where(where).returning({ id: posts.id, linkKey: posts.linkKey });
  await updateListings(tx, touched);
  return touched.length;
}
