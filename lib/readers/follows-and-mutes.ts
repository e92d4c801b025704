import { and, eq, sql } from "drizzle-orm";
import { db, only } from "@/db/client";
import { executePrepared } from "@/db/prepared";
import { blogs, type ChoiceKind, categories, choices, type Stance } from "@/db/schema";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { nameKey, spacedWordsOf } from "@/lib/base/text/words";
import type { LabelledSubject, Subject } from "./subjects";

export interface Choice {
  kind: ChoiceKind;
  key: string;
  stance: Stance;
  since: number;
  /** For a category, its blogs. */
  blogIds: number[];
}

export function choiceKey({ kind, name }: Subject): string {
  if (kind === "word") return spacedWordsOf(name);
  return kind === "tag" || kind === "author" ? nameKey(name) : name;
}

/** As one value, because a reader may have a thousand and Drizzle is slow to map rows. */
export async function loadChoices(userId: number): Promise<Choice[]> {
  const rows = await executePrepared<{ choices: Choice[] }>(
    db(),
    sql`select coalesce(json_agg(choice), '[]') as choices from (
      select kind, key, stance, since, case when kind = 'category'
        then array(select link.blog_id from blog_categories link where link.category_id = choices.category_id)
        else '{}' end as "blogIds"
      from choices where user_id = ${userId}) choice`,
  );
  return only(rows).choices;
}

export async function stanceOn(actor: Actor | null, subject: Subject): Promise<Stance | null> {
  if (!actor) return null;
  const [choice] = await db().select().from(choices).where(isChoice(actor, subject));
  return choice?.stance ?? null;
}

export function isChoice(actor: Actor, subject: Subject): ReturnType<typeof and> {
  return and(eq(choices.userId, actor.id), eq(choices.kind, subject.kind), eq(choices.key, choiceKey(subject)));
}

type ListedChoice = LabelledSubject & { stance: Stance };

export async function listChoices(actor: Actor | null): Promise<ListedChoice[]> {
  requireSignedIn(actor);
  const label = sql<string>`coalesce(${blogs.name}, ${categories.name}, ${choices.label})`;
  return db()
    .select({
      kind: choices.kind,
      name: sql<string>`coalesce(nullif(${choices.label}, ''), ${choices.key})`,
      stance: choices.stance,
      label,
      slug: sql<string | null>`coalesce(${blogs.slug}, ${categories.slug})`,
    })
    .from(choices)
    .leftJoin(blogs, eq(blogs.id, choices.blogId))
    .leftJoin(categories, eq(categories.id, choices.categoryId))
    .where(eq(choices.userId, actor.id))
    .orderBy(choices.kind, sql`lower(${label})`);
}
