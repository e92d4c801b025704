import { and, desc, eq, gt } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { blogs, type PostFilter, postBodies, posts } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { headlineOf } from "@/lib/base/text/headline";
import { typedLine } from "@/lib/base/text/typed";
import { nameKey } from "@/lib/base/text/words";
import { logManagerAction, managedBlog } from "@/lib/blogs/managed-blog";
import { filterAgainst } from "@/lib/blogs/post-filters";
import { type ChangedPosts, updateListings } from "@/lib/posts/listings";

const MAX_FILTERS = 50;
const PREVIEWED_POSTS = 15;
const FILTERABLE = { tags: posts.tags, authors: posts.authors, words: postBodies.words };

type TypedFilter = Partial<Record<keyof PostFilter, string>>;

export function filterFrom({ effect, field, value = "" }: TypedFilter): PostFilter {
  return {
    effect: effect === "exclude" ? effect : "require",
    field: field === "word" || field === "author" ? field : "tag",
    value,
  };
}

function sameFilter(first: PostFilter, second: PostFilter): boolean {
  return (
    first.effect === second.effect && first.field === second.field && nameKey(first.value) === nameKey(second.value)
  );
}

function withFilter(filters: PostFilter[], typed: PostFilter): PostFilter[] {
  const value = typedLine(typed.value, { field: "value", max: 100, required: "Enter a tag, word or author." });
  if (!nameKey(value)) throw new Refusal("A filter needs at least one letter or digit.", "value");
  const others = filters.filter((filter) => !sameFilter(filter, typed));
  if (others.length >= MAX_FILTERS)
    throw new Refusal(`A blog can have ${MAX_FILTERS} filters. Remove one first.`, "value");
  return [...others, { ...typed, value }];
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
      .map((post) => ({ id: post.id, linkKey: post.linkKey, was: post.filteredBy, now: filterAgainst(post, filters) }))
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
export async function previewFilter(actor: Actor | null, id: number, typed: TypedFilter): Promise<FilterPreview> {
  const { blog } = await managedBlog(db(), actor, id);
  const filter = filterFrom(typed);
  const filters = withFilter(blog.filters, filter);
  const latest = await db()
    .select({ id: posts.id, title: posts.title, teaser: posts.teaser, ...FILTERABLE })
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
      filteredBy: filterAgainst(post, filters),
    })),
  };
}
