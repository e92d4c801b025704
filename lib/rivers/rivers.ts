import { and, eq, ne, type SQL, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { type Blog, blogCategories, blogs, type Category, categories, listings, posts } from "@/db/schema";
import { nameKey } from "@/lib/base/text/words";
import { authoredBy, carriedBy, inCategories, taggedWith } from "./conditions";
import { IS_SHOWN } from "./paging";
import { FACE_ID } from "./shown-posts";

export type PublicBlog = Pick<
  Blog,
  "id" | "slug" | "name" | "description" | "siteUrl" | "feedUrl" | "state" | "ownerId" | "proof"
> & {
  faceId: string | null;
};

const { id, slug, name, description, siteUrl, feedUrl, state, ownerId, proof } = blogs;
export const PUBLIC_BLOG = { id, slug, name, description, siteUrl, feedUrl, state, ownerId, proof, faceId: FACE_ID };

/** A river's subject, and the filter that picks its posts. */
export type River<Subject> = Subject & { filter: SQL | undefined };

export async function blogRiver(wanted: string): Promise<River<PublicBlog> | undefined> {
  const [blog] = await db()
    .select(PUBLIC_BLOG)
    .from(blogs)
    .where(and(eq(slug, wanted), ne(state, "suspended")));
  return blog && { ...blog, filter: carriedBy([blog.id]) };
}

/** The filter for the posts in any of these categories. Undefined when there are none. */
export async function inAnyCategory(ids: number[], tx: Database = db()): Promise<SQL | undefined> {
  const members = await tx.select().from(blogCategories).where(isAnyOf(blogCategories.categoryId, ids));
  return inCategories(ids, carriedBy(members.map(({ blogId }) => blogId)));
}

export async function categoryRiver(wanted: string): Promise<River<Category> | undefined> {
  const [category] = await db().select().from(categories).where(eq(categories.slug, wanted));
  return category && { ...category, filter: await inAnyCategory([category.id]) };
}

/** The river of a tag or an author, named as its latest post spells it. Undefined when it has no posts. */
export async function nameRiver(kind: "tag" | "author", asked: string): Promise<River<{ name: string }> | undefined> {
  const key = nameKey(asked);
  const filter = kind === "tag" ? taggedWith([key]) : authoredBy([key]);
  const [latest] = await db()
    .select({ names: kind === "tag" ? posts.tags : posts.authors })
    .from(listings)
    .innerJoin(posts, eq(posts.id, listings.postId))
    .where(and(IS_SHOWN, filter))
    .orderBy(sql`${listings.placedAt} desc`)
    .limit(1);
  const spelled = latest?.names.find((each) => nameKey(each) === key);
  return spelled ? { name: spelled, filter } : undefined;
}

/** The slug of the blog or category that had this number on Drupal. */
export async function slugOfOldNumber(
  kind: "blog" | "category",
  number: number,
): Promise<{ slug: string } | undefined> {
  const table = kind === "blog" ? blogs : categories;
  return (await db().select({ slug: table.slug }).from(table).where(eq(table.oldNumber, number)))[0];
}
