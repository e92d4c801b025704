import type { Database } from "@/db/client";
import type { Blog } from "@/db/schema";
import { listNewLook, takenName } from "@/lib/blogs/looks";
import { freeBlogSlug } from "@/lib/blogs/members";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import type { PreparedFeed } from "@/lib/posts/prepare";
import type { Plan } from "@/lib/posts/reconcile";
import { domainOf } from "@/lib/posts/takeover";
import { paceOf } from "./schedule";

/** A blog that nobody has named goes by its feed's title, under the same rules as a name that an owner chooses. */
async function nameFromFeed(tx: Database, blog: Blog, { title }: PreparedFeed): Promise<string> {
  if (blog.named || !title || title === blog.name || (await takenName(tx, title, blog.id))) return blog.name;
  if (blog.lastSuccessAt) await listNewLook(tx, blog);
  return title;
}

/** What the feed says about its blog. It fills gaps, and never overwrites what a person chose. */
async function detailsFromFeed(tx: Database, blog: Blog, feed: PreparedFeed, now: Date): Promise<Partial<Blog>> {
  const shown = {
    name: await nameFromFeed(tx, blog, feed),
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

interface Reading {
  feed: PreparedFeed;
  servedFrom: string;
  plan: Plan;
  addedIds: number[];
  now: Date;
}

/** The changes to a blog's row that follow from reading its feed. */
export async function learnFromFeed(
  tx: Database,
  blog: Blog,
  { feed, servedFrom, plan, addedIds, now }: Reading,
): Promise<Partial<Blog>> {
  // A flagged or empty feed is not believed about whose it is.
  if (plan.flagReason) return { flagReason: plan.flagReason };
  if (feed.entries.length === 0) return plan.firstFetch ? detailsFromFeed(tx, blog, feed, now) : {};

  const inFeed = [...addedIds, ...plan.present.map((post) => post.id)];
  return {
    ...(await detailsFromFeed(tx, blog, feed, now)),
    ...paceOf([...plan.added, ...plan.present].map((post) => post.placedAt)),
    feedTitle: feed.title,
    feedSiteUrl: feed.siteUrl,
    feedDomain: domainOf(servedFrom),
    feedPostIds: feed.complete ? inFeed : [...new Set([...inFeed, ...blog.feedPostIds])],
  };
}
