// The planet's and the categories' rules, which stand over each blog's own filters.

import { inArray, type SQL, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { intArray, isAnyOf } from "@/db/params";
import { type Blog, blogs, type Post, type PostFilter } from "@/db/schema";
import { phrase, sentences, type Wording } from "@/lib/base/messages/wording";
import { queueJob } from "@/lib/queue/jobs";
import { describeFilter, type Filterable, filterAgainst } from "./post-filters";

export type SharedRules = {
  /** Null for the planet's rules. */
  categoryId: number | null;
  name: string;
  rules: PostFilter[];
  /** For a category, those of the blogs asked about that are in it. */
  blogIds: number[];
};

export type Verdict = Pick<Post, "filteredBy" | "outOfCategoryIds">;
type Ruled = Pick<Blog, "id" | "filters" | "exemptFromPlanet" | "exemptFromCategoryIds">;

export function isPlanetsRule(filteredBy: Wording): boolean {
  return typeof filteredBy !== "string" && filteredBy.key === "feeds.planetsRule";
}

/** The rules that stand over any of these blogs, whether or not they are exempt. */
export async function loadSharedRules(tx: Database, blogIds: number[]): Promise<SharedRules[]> {
  const rows = await tx.execute<SharedRules>(sql`
    select null::int as "categoryId", name, rules, '{}'::int[] as "blogIds" from planet where rules <> '[]'
    union all
    select id, name, rules, array_agg(blog_id) from categories join blog_categories on category_id = id
    where rules <> '[]' and blog_id = any(${intArray(blogIds)}) group by id
    order by 1 nulls first`);
  return [...rows];
}

export function isExempt(blog: Ruled, categoryId: number | null): boolean {
  return categoryId === null ? blog.exemptFromPlanet : blog.exemptFromCategoryIds.includes(categoryId);
}

/** The blog's filters and the planet's rules keep a post off the site. A category's keep it out of that category. */
export function judge(post: Filterable, blog: Ruled, shared: SharedRules[]): Verdict {
  const binding = shared.filter(({ categoryId }) => !isExempt(blog, categoryId));
  const byPlanet = filterAgainst(post, binding.find(({ categoryId }) => categoryId === null)?.rules ?? []);
  const outOf = binding.flatMap(({ categoryId, rules, blogIds }) =>
    categoryId !== null && blogIds.includes(blog.id) && filterAgainst(post, rules) ? categoryId : [],
  );
  return {
    filteredBy: filterAgainst(post, blog.filters) ?? (byPlanet && phrase("feeds.planetsRule", { rule: byPlanet })),
    outOfCategoryIds: outOf.length > 0 ? outOf : null,
  };
}

/** A sentence for each category that leaves the post out. A moderator's choice of categories overrides their rules. */
export function explainCategories(
  post: Pick<Post, "categoryIds" | "outOfCategoryIds">,
  shared: SharedRules[],
): Wording {
  const reasons = shared
    .filter(({ categoryId }) => !post.categoryIds && post.outOfCategoryIds?.includes(categoryId ?? 0))
    .map(({ name, rules }) => phrase("feeds.outOfCategory", { name, rules: rules.map(describeFilter) }));
  return sentences(...reasons);
}

/** Has the stored posts of the blogs that `where` picks judged again, once the transaction commits. */
export async function askForJudging(tx: Database, where: SQL | undefined): Promise<void> {
  // Locking in one order keeps two such changes from waiting for each other.
  const chosen = tx.select({ id: blogs.id }).from(blogs).where(where).orderBy(blogs.id).for("no key update");
  const asked = await tx.update(blogs).set({ awaitsJudging: true }).where(inArray(blogs.id, chosen));
  if (asked.count > 0) await queueJob(tx, "judge-posts");
}

/** Call it when blogs have joined or left categories, whose rules then begin or cease to hold for their posts. */
export async function categoriesChanged(tx: Database, blogIds: number[]): Promise<void> {
  await askForJudging(tx, sql`${isAnyOf(blogs.id, blogIds)} and exists (select from categories where rules <> '[]')`);
}
