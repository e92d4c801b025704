import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { blogs, type PostFilter, posts } from "@/db/schema";
import { reasonField } from "@/lib/audit/reasons";
import { addProblem, checkboxField, idField, listField, parseInput, rawTextField, saying } from "@/lib/base/fields";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { headlineWording } from "@/lib/base/text/headline";
import { nameKey } from "@/lib/base/text/words";
import { actingAsModerator, logManagerAction, managedBlog } from "@/lib/blogs/managed-blog";
import { patternProblem } from "@/lib/blogs/patterns";
import { isPattern } from "@/lib/blogs/post-filters";
import { isExempt, judge, loadSharedRules, type SharedRules } from "@/lib/blogs/shared-rules";
import { judgeStoredPosts, loadFilterable } from "@/lib/posts/judging";

const MAX_FILTERS = 50;
const MAX_PATTERNS = 10;
const MAX_WORDS_LENGTH = 100;
const PREVIEWED_POSTS = 15;

const FILTER_FIELDS = {
  effect: z.enum(["require", "exclude"]).catch("require"),
  field: z.enum(["tag", "word", "author", "pattern", "markup"]).catch("tag"),
  value: rawTextField,
};

function problemWith(filter: PostFilter): Wording | null {
  const { value } = filter;
  if (!value.trim()) return phrase("manage.filterEmpty");
  if (isPattern(filter)) return patternProblem(value);
  if (value.length > MAX_WORDS_LENGTH)
    return phrase("common.textTooLong", { length: value.length, max: MAX_WORDS_LENGTH });
  return nameKey(value) ? null : phrase("manage.filterNeedsLetter");
}

export const filterSchema = z
  .object(FILTER_FIELDS)
  // A space at the end of a pattern is part of it.
  .transform((filter) => (isPattern(filter) ? filter : { ...filter, value: filter.value.replace(/\s+/g, " ").trim() }))
  .superRefine((filter, context) => {
    const problem = problemWith(filter);
    if (problem) addProblem(context, problem, "value");
  });

/** One button or box names a whole filter, as `effect:field:value`. */
export const namedFilterField = rawTextField.transform((text) => {
  const [effect, field, ...value] = text.replaceAll("\r\n", "\n").split(":");
  return z.object(FILTER_FIELDS).parse({ effect, field, value: value.join(":") });
});

export const addFilterSchema = filterSchema.and(z.object({ id: idField, reason: reasonField }));
export const removeFilterSchema = z.object({ id: idField, reason: reasonField, filter: namedFilterField });

export const filtersField = listField(
  z.union([z.object(FILTER_FIELDS), namedFilterField]).transform((filter) => parseInput(filterSchema, filter)),
).refine((filters) => filters.length <= MAX_FILTERS, saying(phrase("manage.filterLimit", { max: MAX_FILTERS })));

function sameFilter(first: PostFilter, second: PostFilter): boolean {
  const sameValue = isPattern(first) ? first.value === second.value : nameKey(first.value) === nameKey(second.value);
  return first.effect === second.effect && first.field === second.field && sameValue;
}

export function changedFilters(filters: PostFilter[], change: "add" | "remove", filter: PostFilter): PostFilter[] {
  const others = filters.filter((each) => !sameFilter(each, filter));
  if (change === "remove") return others;
  if (others.length >= MAX_FILTERS) throw new Refusal(phrase("manage.tooManyFilters", { max: MAX_FILTERS }), "value");
  if (isPattern(filter) && others.filter(isPattern).length >= MAX_PATTERNS)
    throw new Refusal(phrase("manage.tooManyPatterns", { max: MAX_PATTERNS }), "value");
  return [...others, filter];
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
    const filters = changedFilters(managed.blog.filters, change, filter);
    await logManagerAction(tx, managed, "edit", reason);
    await tx.update(blogs).set({ filters }).where(eq(blogs.id, id));
    await judgeStoredPosts(tx, { ...managed.blog, filters });
  });
}

export interface FilterPreview {
  filter: PostFilter;
  posts: { id: number; headline: Wording; filteredBy: Wording | null }[];
}

/** What the blog's filters and one more would make of its latest posts. Changes nothing. */
export async function previewFilter(actor: Actor | null, id: number, filter: PostFilter): Promise<FilterPreview> {
  const { blog } = await managedBlog(db(), actor, id);
  const trial = { ...blog, filters: changedFilters(blog.filters, "add", filter) };
  const shared = await loadSharedRules(db(), [id]);
  const latest = await loadFilterable(db(), eq(posts.blogId, id), { limit: PREVIEWED_POSTS, latest: true });
  return {
    filter,
    posts: latest.map((post) => ({
      id: post.id,
      headline: headlineWording(post),
      filteredBy: judge(post, trial, shared).filteredBy,
    })),
  };
}

export type RulesOverBlog = SharedRules & { exempt: boolean };

export async function rulesOverBlog(actor: Actor | null, id: number): Promise<RulesOverBlog[]> {
  const { blog } = await managedBlog(db(), actor, id);
  return (await loadSharedRules(db(), [id])).map((each) => ({ ...each, exempt: isExempt(blog, each.categoryId) }));
}

export const exemptionSchema = z.object({
  id: idField,
  categoryId: idField.nullable().default(null),
  exempt: checkboxField,
  reason: reasonField,
});

/** Frees a blog from a category's rules, or with no category from the planet's, or binds it again. */
export function setExemption(
  actor: Actor | null,
  { id, categoryId, exempt, reason }: z.output<typeof exemptionSchema>,
): Promise<void> {
  return db().transaction(async (tx) => {
    const managed = actingAsModerator(await managedBlog(tx, actor, id), phrase("manage.onlyModeratorExempts"));
    const others = managed.blog.exemptFromCategoryIds.filter((each) => each !== categoryId);
    const change =
      categoryId === null
        ? { exemptFromPlanet: exempt }
        : { exemptFromCategoryIds: exempt ? [...others, categoryId] : others };
    await logManagerAction(tx, managed, "edit", reason);
    await tx.update(blogs).set(change).where(eq(blogs.id, id));
    await judgeStoredPosts(tx, { ...managed.blog, ...change });
  });
}
