import { and, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { isAnyOf } from "@/db/params";
import { blogCategories, blogs, categories } from "@/db/schema";
import { logDecision } from "@/lib/audit/moderation-log";
import { reasonField, requireReason } from "@/lib/audit/reasons";
import { idField, idsField, lineField, numberField, orIssue, rawTextField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireModerator } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { typedAddresses } from "@/lib/blogs/addresses";
import { takenName } from "@/lib/blogs/looks";
import { managedBlog } from "@/lib/blogs/managed-blog";
import { addMember, changeFeed, MAX_NAME_LENGTH, requireFeedIsFree, setCategories } from "@/lib/blogs/members";
import { discoverOne } from "@/lib/membership/discover-feed";
import { previewOf } from "@/lib/membership/feed-preview";
import { postsOfBlog, updateListings } from "@/lib/posts/listings";

export const moderatorSettingsSchema = z.object({
  id: idField,
  address: rawTextField,
  siteUrl: rawTextField.transform(orIssue((text) => (text.trim() ? typedAddresses(text, "siteUrl")[0] : null))),
  categories: idsField,
  intervalMinutes: numberField(5, 10_080),
  holdThreshold: numberField(1, 10_000).transform((count) => count ?? 5),
  oldNumber: numberField(1, 999_999_999),
  reason: reasonField,
});

export async function editAsModerator(
  actor: Actor | null,
  settings: z.output<typeof moderatorSettingsSchema>,
): Promise<void> {
  requireModerator(actor);
  const { id, address, siteUrl, intervalMinutes, holdThreshold, oldNumber } = settings;
  const reason = requireReason(settings.reason);
  const before = (await managedBlog(db(), actor, id)).blog;
  const found = address.trim() === before.feedUrl ? null : await discoverOne(address);
  const preview = found && (await previewOf(found));

  await db().transaction(async (tx) => {
    const { blog } = await managedBlog(tx, actor, id);
    if (oldNumber && (await tx.$count(blogs, and(eq(blogs.oldNumber, oldNumber), ne(blogs.id, id))))) {
      throw new Refusal(phrase("moderation.numberTaken"), "oldNumber");
    }
    if (found && preview) await changeFeed(tx, blog, { feedUrl: found.feedUrl, preview, proof: null });
    const site = siteUrl === blog.siteUrl ? {} : { siteUrl, approvedUrl: siteUrl ?? blog.approvedUrl };
    const soonest = new Date((await currentTime(tx)).getTime() + (intervalMinutes ?? 0) * 60_000);
    const nextCheckAt = intervalMinutes && soonest < blog.nextCheckAt ? soonest : blog.nextCheckAt;
    await tx
      .update(blogs)
      .set({ ...site, intervalMinutes, nextCheckAt, holdThreshold, oldNumber })
      .where(eq(blogs.id, id));
    await setCategories(tx, id, settings.categories);
    await logDecision(tx, { actor, action: "edit", subject: blog.name, blogId: id, reason });
    // Whose article a link is depends on the blog's address.
    if (found || siteUrl !== blog.siteUrl) await updateListings(tx, await postsOfBlog(tx, id));
  });
}

export const addBlogSchema = z.object({
  address: rawTextField,
  name: lineField({ max: MAX_NAME_LENGTH }),
  categories: idsField,
  reason: reasonField,
});

/** Adds a blog without review or owner, and gives its slug. */
export async function addAsModerator(actor: Actor | null, added: z.output<typeof addBlogSchema>): Promise<string> {
  requireModerator(actor);
  const reason = requireReason(added.reason);
  const found = await discoverOne(added.address);
  const preview = await previewOf(found);
  const name = added.name || preview.title?.slice(0, MAX_NAME_LENGTH).trim();
  if (!name) throw new Refusal(phrase("moderation.enterName"), "name");
  return db().transaction(async (tx) => {
    const { feedUrl } = found;
    await requireFeedIsFree(tx, feedUrl);
    const taken = !added.name && (await takenName(tx, name));
    if (taken) throw new Refusal(phrase("moderation.titleTaken", { name: taken }), "name");
    const blog = await addMember(tx, {
      name,
      feedUrl,
      preview,
      categoryIds: added.categories,
      ownerId: null,
      proof: null,
    });
    await logDecision(tx, { actor, action: "add", subject: name, blogId: blog.id, reason });
    return blog.slug;
  });
}

export const bulkCategorySchema = z.object({ ticked: idsField, category: idField, change: z.enum(["give", "take"]) });

/** Gives one category to several blogs or takes it from them, and leaves their others alone. */
export async function changeCategoryOfBlogs(
  actor: Actor | null,
  { ticked, category: categoryId, change }: z.output<typeof bulkCategorySchema>,
): Promise<void> {
  requireModerator(actor);
  if (ticked.length === 0) throw new Refusal(phrase("moderation.tickFirst"));
  await db().transaction(async (tx) => {
    const [category] = await tx.select().from(categories).where(eq(categories.id, categoryId)).for("key share");
    if (!category) throw new Refusal(phrase("moderation.categoryGone"), "category");
    const chosen = await tx.select().from(blogs).where(isAnyOf(blogs.id, ticked)).orderBy(blogs.id).for("key share");
    for (const { id: blogId, name } of chosen) {
      const changed = await (change === "give"
        ? tx.insert(blogCategories).values({ blogId, categoryId }).onConflictDoNothing()
        : tx
            .delete(blogCategories)
            .where(and(eq(blogCategories.blogId, blogId), eq(blogCategories.categoryId, categoryId))));
      if (changed.count === 0) continue;
      await logDecision(tx, { actor, action: `${change}-category`, subject: name, blogId, reason: category.name });
    }
  });
}
