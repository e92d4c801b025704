import { eq, sql } from "drizzle-orm";
import { type Database, db, only } from "@/db/client";
import { blogCategories, type Category, categories } from "@/db/schema";
import { freeSlug } from "@/lib/base/text/slug";
import { nameKey } from "@/lib/base/text/words";

export function allCategories(tx: Database = db()): Promise<Category[]> {
  return tx.select().from(categories).orderBy(sql`lower(${categories.name})`);
}

export async function categoryIdsOf(blogId: number): Promise<number[]> {
  const rows = await db().select().from(blogCategories).where(eq(blogCategories.blogId, blogId));
  return rows.map(({ categoryId }) => categoryId);
}

/** Two names with one key are one category. */
export function categoryKey(name: string): string {
  return nameKey(name) || name;
}

/** Makes the categories that are missing, and gives every category's id by its key. */
export async function ensureCategories(tx: Database, names: string[]): Promise<Map<string, number>> {
  const existing = await allCategories(tx);
  const ids = new Map(existing.map(({ id, name }) => [categoryKey(name), id]));
  const slugs = new Set(existing.map(({ slug }) => slug));
  for (const name of names) {
    if (ids.has(categoryKey(name))) continue;
    const { id } = only(
      await tx
        .insert(categories)
        .values({ name, slug: freeSlug(name, slugs) })
        .returning(),
    );
    ids.set(categoryKey(name), id);
  }
  return ids;
}
