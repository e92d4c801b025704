import { eq } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { blogCategories, blogs, uploadedLists } from "@/db/schema";
import { type Actor, requireAdmin } from "@/lib/accounts/permissions";
import { logDecision } from "@/lib/moderation/log";
import { besideField, Refusal } from "@/lib/refusal";
import { counted } from "@/lib/text/count";
import { freeSlug } from "@/lib/text/slug";
import { feedColumns, feedKey, homeOfFeed, listedName } from "./addresses";
import { categoryKey, ensureCategories } from "./categories";
import { readMemberList } from "./lists/read-list";
import type { ListedBlog, MemberList } from "./lists/types";

const BATCH = 250;

export interface ImportPlan {
  list: MemberList;
  added: ListedBlog[];
  /** Members already, which an import leaves as they are. */
  known: ListedBlog[];
}

async function planImport(tx: Database, list: MemberList): Promise<ImportPlan> {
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

export async function uploadList(actor: Actor | null, bytes: Buffer | null): Promise<void> {
  requireAdmin(actor);
  if (!bytes) throw new Refusal("Choose an OPML or INI file.", "list");
  await besideField("list", async () => readMemberList(bytes));
  await db()
    .insert(uploadedLists)
    .values({ userId: actor.id, bytes })
    .onConflictDoUpdate({ target: uploadedLists.userId, set: { bytes } });
}

export async function previewUploadedList(actor: Actor | null): Promise<ImportPlan | null> {
  requireAdmin(actor);
  const [upload] = await db().select().from(uploadedLists).where(eq(uploadedLists.userId, actor.id));
  return upload ? planImport(db(), readMemberList(upload.bytes)) : null;
}

/** Says how many blogs were added. */
export async function settleUploadedList(actor: Actor | null, verdict: "import" | "discard"): Promise<number> {
  requireAdmin(actor);
  const preview = await previewUploadedList(actor);
  const plan = preview && verdict === "import" ? await importList(actor, preview.list) : null;
  await db().delete(uploadedLists).where(eq(uploadedLists.userId, actor.id));
  return plan?.added.length ?? 0;
}
