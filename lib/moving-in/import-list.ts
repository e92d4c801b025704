import { type Database, db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { blogCategories, blogs } from "@/db/schema";
import { logDecision } from "@/lib/audit/moderation-log";
import type { Actor } from "@/lib/base/permissions";
import { counted } from "@/lib/base/text/count";
import { freeSlug } from "@/lib/base/text/slug";
import { feedColumns, feedKey, homeOfFeed, listedName } from "@/lib/blogs/addresses";
import { categoryKey, ensureCategories } from "@/lib/blogs/categories";
import { takenSlugs } from "@/lib/blogs/members";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import type { ListedBlog, MemberList } from "./lists/types";

const BATCH = 250;

export interface ImportPlan {
  list: MemberList;
  added: ListedBlog[];
  /** Members already, which only gain the list's categories. */
  known: ListedBlog[];
}

async function membersByFeedKey(tx: Database): Promise<Map<string, number>> {
  const members = await tx.select({ id: blogs.id, key: blogs.feedKey, former: blogs.formerFeedKeys }).from(blogs);
  return new Map(members.flatMap(({ id, key, former }) => [...former, key].map((each) => [each, id] as const)));
}

export async function planImport(tx: Database, list: MemberList): Promise<ImportPlan> {
  const keys = new Set((await membersByFeedKey(tx)).keys());
  const plan: ImportPlan = { list, added: [], known: [] };
  for (const blog of list.blogs) {
    plan[keys.has(feedKey(blog.feedUrl)) ? "known" : "added"].push(blog);
    keys.add(feedKey(blog.feedUrl));
  }
  return plan;
}

function blogRow(listed: ListedBlog, slugs: Set<string>): typeof blogs.$inferInsert {
  const { feedUrl, siteUrl, description, language, filters } = listed;
  const name = listedName(listed);
  return {
    ...feedColumns(feedUrl),
    ...{ name, siteUrl, description, language, filters },
    named: listed.name !== null,
    slug: freeSlug(name, slugs),
    approvedUrl: siteUrl ?? homeOfFeed(feedUrl),
    listedFaceUrl: listed.faceUrl,
  };
}

async function addToCategories(tx: Database, listed: ListedBlog[]): Promise<void> {
  const categoryIds = await ensureCategories(
    tx,
    listed.flatMap((blog) => blog.categories),
  );
  const blogIds = await membersByFeedKey(tx);
  const links = listed.flatMap(({ feedUrl, categories }) =>
    categories.flatMap((name) => {
      const [blogId, categoryId] = [blogIds.get(feedKey(feedUrl)), categoryIds.get(categoryKey(name))];
      return blogId && categoryId ? { blogId, categoryId } : [];
    }),
  );
  for (let start = 0; start < links.length; start += BATCH) {
    await tx
      .insert(blogCategories)
      .values(links.slice(start, start + BATCH))
      .onConflictDoNothing();
  }
  await notifyPagesChanged(tx);
}

/** Adds a list's blogs as approved, all or none, without fetching. `actor` is null for the operator. */
export function importList(
  actor: Actor | null,
  list: MemberList,
  onProgress?: (done: number, total: number) => void,
): Promise<ImportPlan> {
  return db().transaction(async (tx) => {
    await takeLock(tx, "members");
    const plan = await planImport(tx, list);
    const { added } = plan;
    const slugs = await takenSlugs(tx);
    for (let start = 0; start < added.length; start += BATCH) {
      const batch = added.slice(start, start + BATCH);
      await tx.insert(blogs).values(batch.map((blog) => blogRow(blog, slugs)));
      onProgress?.(start + batch.length, added.length);
    }
    await addToCategories(tx, list.blogs);
    if (added.length > 0) await logDecision(tx, { actor, action: "import", subject: counted(added.length, "blog") });
    return plan;
  });
}
