import { arrayContains, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { takeLock } from "@/db/locks";
import { type Category, categories, posts } from "@/db/schema";
import { idField, lineField, numberField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { freeSlug } from "@/lib/base/text/slug";
import { allCategories, categoryKey } from "@/lib/blogs/categories";
import { notifyPagesChanged } from "@/lib/planet/page-changes";
import { updateListings } from "@/lib/posts/listings";

export async function categoriesToEdit(actor: Actor | null): Promise<Category[]> {
  requireAdmin(actor);
  return allCategories();
}

export const categorySchema = z.object({
  id: idField.nullable().default(null),
  name: lineField({ max: 100, required: phrase("admin.enterCategoryName") }),
  description: lineField({ max: 500 }),
  oldNumber: numberField(1, 999_999_999),
});

/** Adds a category when `id` is null. Renaming keeps the slug, so that links and subscriptions last. */
export async function saveCategory(
  actor: Actor | null,
  { id, name, description, oldNumber }: z.output<typeof categorySchema>,
): Promise<void> {
  requireAdmin(actor);

  await db().transaction(async (tx) => {
    await takeLock(tx, "members");
    const all = await allCategories(tx);
    const others = all.filter((category) => category.id !== id);
    if (id && others.length === all.length) throw new Refusal(phrase("admin.categoryGoneAddAgain"));
    if (others.some((other) => categoryKey(other.name) === categoryKey(name))) {
      throw new Refusal(phrase("admin.categoryNameTaken"), "name");
    }
    if (oldNumber && others.some((other) => other.oldNumber === oldNumber)) {
      throw new Refusal(phrase("admin.categoryNumberTaken"), "oldNumber");
    }
    const values = { name, description, oldNumber };
    if (id) await tx.update(categories).set(values).where(eq(categories.id, id));
    else
      await tx.insert(categories).values({ ...values, slug: freeSlug(name, new Set(others.map(({ slug }) => slug))) });
    await notifyPagesChanged(tx);
  });
}

/** Its blogs and posts stay on the planet. */
export async function deleteCategory(actor: Actor | null, id: number): Promise<void> {
  requireAdmin(actor);
  await db().transaction(async (tx) => {
    await tx.delete(categories).where(eq(categories.id, id));
    const touched = await tx
      .update(posts)
      .set({ categoryIds: sql`nullif(array_remove(${posts.categoryIds}, ${id}), '{}')` })
      .where(arrayContains(posts.categoryIds, [id]))
      .returning({ id: posts.id, linkKey: posts.linkKey });
    await notifyPagesChanged(tx);
    await updateListings(tx, touched);
  });
}
