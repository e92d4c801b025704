import { type Database, db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { blogCategories, blogs } from "@/db/schema";
import type { Actor } from "@/lib/accounts/permissions";
import { logDecision } from "@/lib/moderation/log";
import { counted } from "@/lib/text/count";
import { freeSlug } from "@/lib/text/slug";
import { feedColumns, feedKey, homeOfFeed, listedName } from "./addresses";
import { categoryKey, ensureCategories } from "./categories";
import type { ListedBlog, MemberList } from "./lists/types";

const BATCH = 250;

export interface ImportPlan {
  list: MemberList;
  added: ListedBlog[];
  /** Members already, which an import leaves as they are. */
  known: ListedBlog[];
}

export async function planImport(tx: Database, list: MemberList): Promise<ImportPlan> {
  const members = await tx.select({ key: blogs.feedKey, former: blogs.formerFeedKeys }).from(blogs);
  const keys = new Set(members.flatMap(({ key, former }) => [key, ...former]));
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
    const categoryIds = await ensureCategories(
      tx,
      added.flatMap((blog) => blog.categories),
    );
    const slugs = new Set((await tx.select({ slug: blogs.slug }).from(blogs)).map(({ slug }) => slug));
    for (let start = 0; start < added.length; start += BATCH) {
      const batch = added.slice(start, start + BATCH);
      const rows = await tx
        .insert(blogs)
        .values(batch.map((blog) => blogRow(blog, slugs)))
        .returning({ id: blogs.id });
      const links = rows.flatMap(({ id }, index) =>
        (batch[index]?.categories ?? []).flatMap((name) => {
          const categoryId = categoryIds.get(categoryKey(name));
          return categoryId ? { blogId: id, categoryId } : [];
        }),
      );
      if (links.length > 0) await tx.insert(blogCategories).values(links).onConflictDoNothing();
      onProgress?.(start + batch.length, added.length);
    }
    if (added.length > 0) await logDecision(tx, { actor, action: "import", subject: counted(added.length, "blog") });
    return plan;
  });
}
