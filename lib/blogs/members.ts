import { arrayContains, eq, or, sql } from "drizzle-orm";
import { type Database, only } from "@/db/client";
import { NOW } from "@/db/clock";
import { takeLock } from "@/db/locks";
import { isAnyOf } from "@/db/params";
import { type Blog, blogCategories, blogs, categories, type FeedPreview } from "@/db/schema";
import { lineField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { freeSlug } from "@/lib/base/text/slug";
import { queueJob } from "@/lib/queue/jobs";
import { feedColumns, feedKey } from "./addresses";
import { refuseBarred } from "./barred-sites";
import { categoriesChanged } from "./shared-rules";

export const MAX_NAME_LENGTH = 160;

export const blogNameField = lineField({ max: MAX_NAME_LENGTH, required: phrase("feeds.enterBlogName") });

/** The member with this feed, under its present address or an earlier one. */
export async function findMember(tx: Database, feedUrl: string): Promise<Blog | undefined> {
  const key = feedKey(feedUrl);
  const [blog] = await tx
    .select()
    .from(blogs)
    .where(or(eq(blogs.feedKey, key), arrayContains(blogs.formerFeedKeys, [key])));
  return blog;
}

/** Holds the lock under which members are added, so the answer lasts until the commit. */
export async function requireFeedIsFree(tx: Database, feedUrl: string, forBlogId?: number): Promise<void> {
  await takeLock(tx, "members");
  const member = await findMember(tx, feedUrl);
  if (member && member.id !== forBlogId) throw new Refusal(phrase("feeds.alreadyMember", { name: member.name }));
}

/** Ids of categories that no longer exist are passed over. */
export async function setCategories(tx: Database, blogId: number, categoryIds: number[]): Promise<void> {
  await tx.delete(blogCategories).where(eq(blogCategories.blogId, blogId));
  const chosen = tx
    .select({ blogId: sql<number>`${blogId}::int`.as("blog_id"), categoryId: categories.id })
    .from(categories)
    .where(isAnyOf(categories.id, categoryIds));
  await tx.insert(blogCategories).select(chosen);
  await categoriesChanged(tx, [blogId]);
}

/** Has the blog fetched as soon as `tx` commits, whatever the schedule. */
export async function requestCheck(tx: Database, blogId: number): Promise<void> {
  await tx.update(blogs).set({ checkRequestedAt: sql`now()` }).where(eq(blogs.id, blogId));
  await queueJob(tx, "refresh-requested");
}

export async function takenSlugs(tx: Database, beginning = ""): Promise<Set<string>> {
  await takeLock(tx, "members");
  const rows = await tx.select({ slug: blogs.slug }).from(blogs).where(sql`starts_with(${blogs.slug}, ${beginning})`);
  return new Set(rows.map(({ slug }) => slug));
}

export async function freeBlogSlug(tx: Database, name: string): Promise<string> {
  return freeSlug(name, await takenSlugs(tx, freeSlug(name, new Set())));
}

interface NewMember
  extends Pick<Blog, "name" | "feedUrl" | "ownerId" | "proof">,
    Partial<Pick<Blog, "filters" | "handPickedBy">> {
  categoryIds: number[];
  preview: FeedPreview;
}

export async function addMember(tx: Database, { feedUrl, categoryIds, preview, ...rest }: NewMember): Promise<Blog> {
  await refuseBarred(tx, feedUrl, preview);
  await requireFeedIsFree(tx, feedUrl);
  const { siteUrl, description, homeUrl } = preview;
  const values = { ...rest, ...feedColumns(feedUrl), siteUrl, description, approvedUrl: homeUrl };
  const blog = only(
    await tx
      .insert(blogs)
      .values({ ...values, slug: await freeBlogSlug(tx, rest.name) })
      .returning(),
  );
  await setCategories(tx, blog.id, categoryIds);
  await requestCheck(tx, blog.id);
  return blog;
}

/** Gives a blog another feed. Its posts stay, and are recognised in the new feed as in the old. */
export async function changeFeed(
  tx: Database,
  blog: Blog,
  { feedUrl, preview, proof }: Pick<NewMember, "feedUrl" | "preview" | "proof">,
): Promise<void> {
  await refuseBarred(tx, feedUrl, preview);
  await requireFeedIsFree(tx, feedUrl, blog.id);
  await tx
    .update(blogs)
    .set({
      ...feedColumns(feedUrl, blog),
      // A proof of the old address says nothing of the new one.
      proof,
      ...{ siteUrl: preview.siteUrl ?? blog.siteUrl, approvedUrl: preview.homeUrl, movedAt: NOW },
      // A moderator has looked at this feed, so the takeover guard starts afresh.
      ...{ feedDomain: null, feedPostIds: [], etag: null, lastModified: null, bytesHash: null, retryAfter: null },
      ...(feedKey(feedUrl) !== blog.feedKey && { flagReason: null }),
      ...(blog.state === "retired" && { state: "active", stateBy: null, stateReason: null }),
    })
    .where(eq(blogs.id, blog.id));
  await requestCheck(tx, blog.id);
}
