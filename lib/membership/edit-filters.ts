import { and, desc, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { blogs, type Post, type PostFilter, postBodies, posts } from "@/db/schema";
import { reasonField } from "@/lib/audit/reasons";
import { idField, lineField, listField, parseInput, rawTextField } from "@/lib/base/fields";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { headlineOf } from "@/lib/base/text/headline";
import { nameKey } from "@/lib/base/text/words";
import { logManagerAction, managedBlog } from "@/lib/blogs/managed-blog";
import { filterAgainst } from "@/lib/blogs/post-filters";
import { type ChangedPosts, updateListings } from "@/lib/posts/listings";
import { wordsOfStored } from "@/lib/posts/post-words";

const MAX_FILTERS = 50;
const PREVIEWED_POSTS = 15;
const FILTERABLE = { title: posts.title, tags: posts.tags, authors: posts.authors, html: postBodies.html };

const storedFilterSchema = z.object({
  effect: z.enum(["require", "exclude"]).catch("require"),
  field: z.enum(["tag", "word", "author"]).catch("tag"),
  value: rawTextField,
});

export const filterSchema = storedFilterSchema.extend({
  value: lineField({ max: 100, required: "Enter a tag, word or author." }).refine(
    nameKey,
    "A filter needs at least one letter or digit.",
  ),
});

export const addFilterSchema = filterSchema.extend({ id: idField, reason: reasonField });

/** One button or box names a whole filter, as `effect:field:value`. */
const spelledFilterField = rawTextField.transform((text) => {
  const [effect, field, ...value] = text.split(":");
  return storedFilterSchema.parse({ effect, field, value: value.join(":") });
});

export const removeFilterSchema = z.object({ id: idField, reason: reasonField, filter: spelledFilterField });

export const filtersField = listField(
  z.union([storedFilterSchema, spelledFilterField]).transform((filter) => parseInput(filterSchema, filter)),
).refine((filters) => filters.length <= MAX_FILTERS, `A blog can have ${MAX_FILTERS} filters.`);

function sameFilter(first: PostFilter, second: PostFilter): boolean {
  return (
    first.effect === second.effect && first.field === second.field && nameKey(first.value) === nameKey(second.value)
  );
}

function withFilter(filters: PostFilter[], added: PostFilter): PostFilter[] {
  const others = filters.filter((filter) => !sameFilter(filter, added));
  if (others.length >= MAX_FILTERS)
    throw new Refusal(`A blog can have ${MAX_FILTERS} filters. Remove one first.`, "value");
  return [...others, added];
}

function judge(
  post: Pick<Post, "title" | "tags" | "authors"> & { html: string },
  filters: PostFilter[],
): string | null {
  // The words take parsing the body, so they are made only for a filter that needs them.
  const words = filters.some(({ field }) => field === "word") ? wordsOfStored(post) : "";
  return filterAgainst({ ...post, words }, filters);
}

/** Filters judge the posts already stored too, so removing one brings its posts back. */
async function applyFilters(tx: Database, blogId: number, filters: PostFilter[]): Promise<void> {
  await tx.update(blogs).set({ filters }).where(eq(blogs.id, blogId));
  const touched: ChangedPosts = [];
  for (let after = 0; ; ) {
    const batch = await tx
      .select({ id: posts.id, linkKey: posts.linkKey, filteredBy: posts.filteredBy, ...FILTERABLE })
      .from(posts)
      .innerJoin(postBodies, eq(postBodies.postId, posts.id))
      .where(and(eq(posts.blogId, blogId), gt(posts.id, after)))
      .orderBy(posts.id)
      .limit(500);
    if (batch.length === 0) return updateListings(tx, touched);
    const changed = batch
      .map((post) => ({ id: post.id, linkKey: post.linkKey, was: post.filteredBy, now: judge(post, filters) }))
      .filter(({ was, now }) => was !== now);
    for (const filteredBy of new Set(changed.map(({ now }) => now))) {
      const ids = changed.filter(({ now }) => now === filteredBy).map(({ id }) => id);
      await tx.update(posts).set({ filteredBy }).where(isAnyOf(posts.id, ids));
    }
    touched.push(...changed);
    after = batch.at(-1)?.id ?? after;
  }
}

export function changeFilter(
  actor: Actor | null,
  id: number,
  change: "add" | "remove",
  filter: PostFilter,
  reason: string,
): Promise<void> {
  return db().transaction(async (tx) => {
    const managed = await managedBlog(tx, actor, id);
    const { filters } = managed.blog;
    const next = change === "add" ? withFilter(filters, filter) : filters.filter((each) => !sameFilter(each, filter));
    await logManagerAction(tx, managed, "edit", reason);
    await applyFilters(tx, id, next);
  });
}

export interface FilterPreview {
  filter: PostFilter;
  posts: { id: number; headline: string; filteredBy: string | null }[];
}

/** What the blog's filters and one more would make of its latest posts. Changes nothing. */
export async function previewFilter(actor: Actor | null, id: number, filter: PostFilter): Promise<FilterPreview> {
  const { blog } = await managedBlog(db(), actor, id);

  const filters = withFilter(blog.filters, filter);
  const latest = await db()
    .select({ id: posts.id, teaser: posts.teaser, ...FILTERABLE })
    .from(posts)
    .innerJoin(postBodies, eq(postBodies.postId, posts.id))
    .where(eq(posts.blogId, id))
    .orderBy(desc(posts.placedAt))
    .limit(PREVIEWED_POSTS);
  return {
    filter,
    posts: latest.map((post) => ({
      id: post.id,
      headline: headlineOf(post),
      filteredBy: judge(post, filters),
    })),
  };
}
