import type { Database } from "@/db/client";
import type { Blog, EntryFate } from "@/db/schema";
import { freeBlogSlug } from "@/lib/blogs/members";
import { tellOwnerOfHeldPosts } from "@/lib/blogs/owner-mail";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import type { ChangedPosts } from "@/lib/posts/listings";
import type { PreparedFeed } from "@/lib/posts/prepare";
import { reconcile } from "@/lib/posts/reconcile";
import { loadCandidates, storePosts } from "@/lib/posts/store-posts";
import { domainOf } from "@/lib/posts/takeover";
import { paceOf } from "./schedule";

export interface StoredFeed {
  blogChanges: Partial<Blog>;
  touched: ChangedPosts;
  fates: EntryFate[];
}

/** What the feed says about its blog. It fills gaps, and never overwrites what a person chose. */
async function learnFromFeed(tx: Database, blog: Blog, feed: PreparedFeed, now: Date): Promise<Partial<Blog>> {
  const shown = {
    name: blog.named ? blog.name : (feed.title ?? blog.name),
    description: blog.description ?? feed.description,
    // A site address that came from the feed follows the feed.
    siteUrl: blog.siteUrl === null || blog.siteUrl === blog.feedSiteUrl ? (feed.siteUrl ?? blog.siteUrl) : blog.siteUrl,
  };
  if (shown.name !== blog.name || shown.description !== blog.description || shown.siteUrl !== blog.siteUrl) {
    await notifyPagesChanged(tx);
  }
  const needsFace = blog.faceCheckAt === null || feed.iconUrl !== blog.feedIconUrl;
  return {
    ...shown,
    // Its host name was only a stand-in, and no reader has had a reason to link to it yet.
    ...(shown.name !== blog.name && blog.lastSuccessAt === null && { slug: await freeBlogSlug(tx, shown.name) }),
    language: blog.language ?? feed.language,
    feedIconUrl: feed.iconUrl,
    faceCheckAt: needsFace ? now : blog.faceCheckAt,
  };
}

export async function storeFeed(
  tx: Database,
  blog: Blog,
  feed: PreparedFeed,
  servedFrom: string,
  now: Date,
): Promise<StoredFeed> {
  const plan = reconcile(blog, await loadCandidates(tx, blog, feed.entries), { feed, servedFrom, now });
  const { addedIds, touched } = await storePosts(tx, blog, plan, now);
  const held = plan.added.filter((post) => post.heldFor && !post.filteredBy).length;
  if (held > 0 && !blog.flagReason) await tellOwnerOfHeldPosts(tx, blog, held, plan.flagReason);
  const stored = { touched, fates: plan.fates };

  // A flagged or empty feed is not believed about whose it is.
  if (plan.flagReason) return { ...stored, blogChanges: { flagReason: plan.flagReason } };
  if (feed.entries.length === 0)
    return { ...stored, blogChanges: plan.firstFetch ? await learnFromFeed(tx, blog, feed, now) : {} };
  const inFeed = [...addedIds, ...plan.present.map((post) => post.id)];
  const blogChanges = {
    ...(await learnFromFeed(tx, blog, feed, now)),
    ...paceOf([...plan.added, ...plan.present].map((post) => post.placedAt)),
    feedTitle: feed.title,
    feedSiteUrl: feed.siteUrl,
    feedDomain: domainOf(servedFrom),
    feedPostIds: feed.complete ? inFeed : [...new Set([...inFeed, ...blog.feedPostIds])],
  };
  return { ...stored, blogChanges };
}
