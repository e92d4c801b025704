import { and, eq, sql } from "drizzle-orm";
import { db, only } from "@/db/client";
import { blogs, categories, type FollowOrMute, followsAndMutes, type SubjectKind } from "@/db/schema";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { nameKey, spacedWordsOf } from "@/lib/base/text/words";
import type { LabelledSubject, Subject } from "./subjects";

/** One thing that a reader follows or mutes. */
export interface ReaderRule {
  kind: SubjectKind;
  key: string;
  /** A tag, author or phrase as it was written. */
  label: string;
  stance: FollowOrMute;
  since: number;
  /** For a category, its blogs. */
  blogIds: number[];
}

export function subjectKey({ kind, name }: Subject): string {
  if (kind === "word") return spacedWordsOf(name);
  return kind === "tag" || kind === "author" ? nameKey(name) : name;
}

/** As one value, because a reader may have a thousand and Drizzle is slow to map rows. */
export async function loadReaderRules(userId: number): Promise<ReaderRule[]> {
  const rows = await db().execute<{ rules: ReaderRule[] }>(sql`select coalesce(json_agg(rule), '[]') as rules from (
      select kind, key, label, stance, since, case when kind = 'category'
        then array(select link.blog_id from blog_categories link where link.category_id = choices.category_id)
        else '{}' end as "blogIds"
      from choices where user_id = ${userId}) rule`);
  return only(rows).rules;
}

export async function followOrMuteOf(actor: Actor | null, subject: Subject): Promise<FollowOrMute | null> {
  if (!actor) return null;
  const [rule] = await db().select().from(followsAndMutes).where(isRuleFor(actor, subject));
  return rule?.stance ?? null;
}

export function isRuleFor(actor: Actor, subject: Subject): ReturnType<typeof and> {
  return and(
    eq(followsAndMutes.userId, actor.id),
    eq(followsAndMutes.kind, subject.kind),
    eq(followsAndMutes.key, subjectKey(subject)),
  );
}

type ListedRule = LabelledSubject & { stance: FollowOrMute };

export async function listFollowsAndMutes(actor: Actor | null): Promise<ListedRule[]> {
  requireSignedIn(actor);
  const label = sql<string>`coalesce(${blogs.name}, ${categories.name}, ${followsAndMutes.label})`;
  return db()
    .select({
      kind: followsAndMutes.kind,
      name: sql<string>`coalesce(nullif(${followsAndMutes.label}, ''), ${followsAndMutes.key})`,
      stance: followsAndMutes.stance,
      label,
      slug: sql<string | null>`coalesce(${blogs.slug}, ${categories.slug})`,
    })
    .from(followsAndMutes)
    .leftJoin(blogs, eq(blogs.id, followsAndMutes.blogId))
    .leftJoin(categories, eq(categories.id, followsAndMutes.categoryId))
    .where(eq(followsAndMutes.userId, actor.id))
    .orderBy(followsAndMutes.kind, sql`lower(${label})`);
}
