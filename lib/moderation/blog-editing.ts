import { and, eq, ne } from "drizzle-orm";
import { db } from "@/db/client";
import { blogs } from "@/db/schema";
import { logDecision } from "@/lib/audit/moderation-log";
import { typedReason } from "@/lib/audit/reasons";
import { type Actor, requireModerator } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { typedNumber } from "@/lib/base/text/typed";
import { typedAddresses } from "@/lib/blogs/addresses";
import { managedBlog } from "@/lib/blogs/managed-blog";
import { addMember, changeFeed, MAX_NAME_LENGTH, setCategories, typedBlogName } from "@/lib/blogs/members";
import { discoverOne } from "@/lib/membership/discover-feed";
import { previewOf } from "@/lib/membership/feed-preview";
import { postsOfBlog, updateListings } from "@/lib/posts/listings";

interface ModeratorSettings {
  address: string;
  siteUrl: string;
  categoryIds: number[];
  intervalMinutes: string;
  holdThreshold: string;
  oldNumber: string;
  reason: string;
}

export async function editAsModerator(actor: Actor | null, id: number, typed: ModeratorSettings): Promise<void> {
  requireModerator(actor);
  const reason = typedReason(typed.reason);
  const siteUrl = typed.siteUrl.trim() ? typedAddresses(typed.siteUrl, "siteUrl")[0] : null;
  const intervalMinutes = typedNumber(typed.intervalMinutes, { field: "intervalMinutes", min: 5, max: 10_080 });
  const holdThreshold = typedNumber(typed.holdThreshold, { field: "holdThreshold", min: 1, max: 10_000 }) ?? 5;
  const oldNumber = typedNumber(typed.oldNumber, { field: "oldNumber", min: 1, max: 999_999_999 });
  const before = (await managedBlog(db(), actor, id)).blog;
  const found = typed.address.trim() === before.feedUrl ? null : await discoverOne(typed.address);
  const preview = found && (await previewOf(found));

  await db().transaction(async (tx) => {
    const { blog } = await managedBlog(tx, actor, id);
    if (oldNumber && (await tx.$count(blogs, and(eq(blogs.oldNumber, oldNumber), ne(blogs.id, id))))) {
      throw new Refusal("Another blog has that number. Take it from that blog first.", "oldNumber");
    }
    if (found && preview) await changeFeed(tx, blog, { feedUrl: found.feedUrl, preview, proof: null });
    const site = siteUrl === blog.siteUrl ? {} : { siteUrl, approvedUrl: siteUrl ?? blog.approvedUrl };
    const soonest = new Date(Date.now() + (intervalMinutes ?? 0) * 60_000);
    const nextCheckAt = intervalMinutes && soonest < blog.nextCheckAt ? soonest : blog.nextCheckAt;
    await tx
      .update(blogs)
      .set({ ...site, intervalMinutes, nextCheckAt, holdThreshold, oldNumber })
      .where(eq(blogs.id, id));
    await setCategories(tx, id, typed.categoryIds);
    await logDecision(tx, { actor, action: "edit", subject: blog.name, blogId: id, reason });
    // Whose article a link is depends on the blog's address.
    if (found || siteUrl !== blog.siteUrl) await updateListings(tx, await postsOfBlog(tx, id));
  });
}

/** Adds a blog without review or owner, and gives its slug. */
export async function addAsModerator(
  actor: Actor | null,
  typed: { address: string; name: string; categoryIds: number[]; reason: string },
): Promise<string> {
  requireModerator(actor);
  const reason = typedReason(typed.reason);
  const found = await discoverOne(typed.address);
  const preview = await previewOf(found);
  const name = typedBlogName(typed.name.trim() || (preview.title ?? "").slice(0, MAX_NAME_LENGTH));
  return db().transaction(async (tx) => {
    const { feedUrl } = found;
    const blog = await addMember(tx, {
      name,
      feedUrl,
      preview,
      categoryIds: typed.categoryIds,
      ownerId: null,
      proof: null,
    });
    await logDecision(tx, { actor, action: "add", subject: name, blogId: blog.id, reason });
    return blog.slug;
  });
}
