import { and, eq, not, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { type Database, db } from "@/db/client";
import { type Blog, blogs, categories, type PostFilter, planet, posts } from "@/db/schema";
import { logDecision } from "@/lib/audit/moderation-log";
import { idField } from "@/lib/base/fields";
import { inEnglish } from "@/lib/base/messages/translator";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireAdmin } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { headlineOf } from "@/lib/base/text/headline";
import { describeFilter, filterAgainst } from "@/lib/blogs/post-filters";
import { askForJudging } from "@/lib/blogs/shared-rules";
import { changedFilters, type FilterPreview, filterSchema, namedFilterField } from "@/lib/membership/edit-filters";
import { loadFilterable } from "@/lib/posts/judging";

const PREVIEWED_POSTS = 30;

/** Without a category, it is the planet's rules that are meant. */
const scopeSchema = z.object({ category: idField.nullable().default(null) });
export const addRuleSchema = filterSchema.and(scopeSchema);
export const removeRuleSchema = scopeSchema.extend({ filter: namedFilterField });

type Scope = { name: string; rules: PostFilter[] };

async function lockScope(tx: Database, categoryId: number | null): Promise<Scope> {
  const table = categoryId === null ? planet : categories;
  const [scope] = await tx
    .select({ name: table.name, rules: table.rules })
    .from(table)
    .where(categoryId === null ? undefined : eq(categories.id, categoryId))
    .for("no key update");
  if (!scope) throw new Refusal(phrase("admin.categoryGoneChooseAnother"));
  return scope;
}

function isWithin(categoryId: number | null): SQL | undefined {
  if (categoryId === null) return undefined;
  return sql`${blogs.id} in (select blog_id from blog_categories where category_id = ${categoryId})`;
}

function isExemptFrom(categoryId: number | null): SQL {
  return categoryId === null
    ? sql`${blogs.exemptFromPlanet}`
    : sql`(${categoryId} = any(${blogs.exemptFromCategoryIds}))`;
}

export interface RulesPage extends Scope {
  exempt: Pick<Blog, "name" | "slug">[];
  /** How many blogs' stored posts are yet to be judged by the latest change. */
  waiting: number;
}

export async function rulesToEdit(actor: Actor | null, categoryId: number | null): Promise<RulesPage> {
  requireAdmin(actor);
  const exempt = await db()
    .select({ name: blogs.name, slug: blogs.slug })
    .from(blogs)
    .where(and(isWithin(categoryId), isExemptFrom(categoryId)))
    .orderBy(blogs.name);
  const waiting = await db().$count(blogs, eq(blogs.awaitsJudging, true));
  return { ...(await lockScope(db(), categoryId)), exempt, waiting };
}

/** New posts meet the change at once, and stored ones as a chore reaches them. */
export async function changeRule(
  actor: Actor | null,
  categoryId: number | null,
  change: "add" | "remove",
  rule: PostFilter,
): Promise<void> {
  requireAdmin(actor);
  await db().transaction(async (tx) => {
    const scope = await lockScope(tx, categoryId);
    const rules = changedFilters(scope.rules, change, rule);
    if (categoryId === null) await tx.update(planet).set({ rules });
    else await tx.update(categories).set({ rules }).where(eq(categories.id, categoryId));
    const reason = `${change === "add" ? "Added" : "Removed"}: ${inEnglish(describeFilter(rule))}`;
    await logDecision(tx, { actor, action: "edit", subject: `the rules of ${scope.name}`, reason });
    await askForJudging(tx, isWithin(categoryId));
  });
}

/** What the rules and one more would make of the latest posts that they bind. Changes nothing. */
export async function previewRule(
  actor: Actor | null,
  categoryId: number | null,
  rule: PostFilter,
): Promise<FilterPreview> {
  requireAdmin(actor);
  const rules = changedFilters((await lockScope(db(), categoryId)).rules, "add", rule);
  const bound = db()
    .select({ id: blogs.id })
    .from(blogs)
    .where(and(isWithin(categoryId), not(isExemptFrom(categoryId))));
  const latest = await loadFilterable(db(), sql`${posts.blogId} in ${bound}`, { limit: PREVIEWED_POSTS, latest: true });
  return {
    filter: rule,
    posts: latest.map((post) => ({ id: post.id, headline: headlineOf(post), filteredBy: filterAgainst(post, rules) })),
  };
}
