import { and, eq, isNull, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { blogCategories, blogs, categories } from "@/db/schema";
import { logDecision } from "@/lib/audit/moderation-log";
import { phrase } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { counted } from "@/lib/base/text/count";
import { freeSlug } from "@/lib/base/text/slug";
import { feedColumns, feedKey, homeOfFeed, listedName } from "@/lib/blogs/addresses";
import { categoryKey, ensureCategories } from "@/lib/blogs/categories";
import { takenSlugs } from "@/lib/blogs/members";
import { categoriesChanged } from "@/lib/blogs/shared-rules";
import { storeImage } from "@/lib/pictures/stored-images";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import type { Faces } from "./faces";
import type { ListedBlog, MemberList } from "./lists/types";

const BATCH = 250;

export interface ImportPlan {
  list: MemberList;
  added: ListedBlog[];
  /** Members already, which only gain the list's categories, and a face or an old number if they lack one. */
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
    handPickedBy: listed.handPicked ? "moderator" : null,
    ...(listed.paused && {
      state: "paused",
      stateBy: "moderator",
      stateReason: phrase("manage.offOnOldPlanet"),
    }),
  };
}

/** An old number goes only to a blog or category that has none, and only if no other has it. */
async function giveOldNumber(
  tx: Database,
  table: typeof blogs | typeof categories,
  id: number,
  oldNumber: number,
): Promise<void> {
  const isFree = sql`not exists (select from ${table} other where other.old_number = ${oldNumber})`;
  await tx
    .update(table)
    .set({ oldNumber })
    .where(and(eq(table.id, id), isNull(table.oldNumber), isFree));
}

async function storeCategories(tx: Database, list: MemberList): Promise<Map<string, number>> {
  const names = [...list.categories.map(({ name }) => name), ...list.blogs.flatMap((blog) => blog.categories)];
  const ids = await ensureCategories(tx, names);
  for (const { name, description, oldNumber } of list.categories) {
    const id = ids.get(categoryKey(name)) ?? 0;
    await giveOldNumber(tx, categories, id, oldNumber);
    await tx
      .update(categories)
      .set({ description })
      .where(and(eq(categories.id, id), eq(categories.description, "")));
  }
  return ids;
}

/** Gives the list's blogs that are members their categories, old numbers and faces. */
export async function completeMembers(tx: Database, list: MemberList, faces?: Faces): Promise<void> {
  await takeLock(tx, "members");
  const categoryIds = await storeCategories(tx, list);
  const blogIds = await membersByFeedKey(tx);
  for (const { feedUrl, oldNumber } of list.blogs) {
    const [id, face] = [blogIds.get(feedKey(feedUrl)), faces?.get(feedUrl)];
    if (id && oldNumber) await giveOldNumber(tx, blogs, id, oldNumber);
    if (id && face)
      await tx
        .update(blogs)
        .set({ uploadedFaceId: await storeImage(tx, face) })
        .where(and(eq(blogs.id, id), isNull(blogs.uploadedFaceId)));
  }
  const links = list.blogs.flatMap(({ feedUrl, categories: names }) =>
    names.flatMap((name) => {
      const [blogId, categoryId] = [blogIds.get(feedKey(feedUrl)), categoryIds.get(categoryKey(name))];
      return blogId && categoryId ? { blogId, categoryId } : [];
    }),
  );
  for (let start = 0; start < links.length; start += BATCH) {
    const joined = await tx
      .insert(blogCategories)
      .values(links.slice(start, start + BATCH))
      .onConflictDoNothing()
      .returning();
    await categoriesChanged(
      tx,
      joined.map(({ blogId }) => blogId),
    );
  }
  await notifyPagesChanged(tx);
}

/** Adds a list's blogs as approved, all or none, without fetching. `actor` is null for the operator. */
export function importList(
  actor: Actor | null,
  list: MemberList,
  onProgress?: (done: number, total: number) => void,
  faces?: Faces,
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
    await completeMembers(tx, list, faces);
    // The log reads the number back from this subject, to say it in each reader's language.
    if (added.length > 0) await logDecision(tx, { actor, action: "import", subject: counted(added.length, "blog") });
    return plan;
  });
}
