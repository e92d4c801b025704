import { and, eq, ne, sql } from "drizzle-orm";
import { isAnyOf, textArray } from "@/db/bulk";
import { db, preparedOnce } from "@/db/client";
import { blogs, type ChoiceKind, categories, choices, readers, type Stance } from "@/db/schema";
import { type Actor, requireSignedIn } from "@/lib/accounts/permissions";
import { feedKey } from "@/lib/blogs/addresses";
import { readMemberList } from "@/lib/blogs/lists/read-list";
import { besideField, Refusal } from "@/lib/refusal";
import { typedLine } from "@/lib/text/typed";
import { nameKey, spaced, wordsOf } from "@/lib/text/words";
import { LATEST_ARRIVAL } from "./reader-state";
import type { LabelledSubject, Subject } from "./subjects";

export interface Choice {
  kind: ChoiceKind;
  key: string;
  stance: Stance;
  since: number;
  /** For a category, its blogs. */
  blogIds: number[];
}

type NewChoice = Pick<typeof choices.$inferInsert, "kind" | "key" | "label" | "blogId" | "categoryId">;

// Each of these adds to the cost of the reader's every page.
const MAX_NAMED_CHOICES = 500;

export function choiceKey({ kind, name }: Subject): string {
  if (kind === "word") return spaced(wordsOf(name));
  return kind === "tag" || kind === "author" ? nameKey(name) : name;
}

const choicesOfUser = preparedOnce((database) =>
  database
    .select({
      ...{ kind: choices.kind, key: choices.key, stance: choices.stance, since: choices.since },
      blogIds: sql<number[]>`case when kind = 'category'
        then array(select link.blog_id from blog_categories link where link.category_id = choices.category_id) else '{}' end`,
    })
    .from(choices)
    .where(eq(choices.userId, sql.placeholder("userId")))
    .prepare("choices_of_user"),
);

export function loadChoices(userId: number): Promise<Choice[]> {
  return choicesOfUser().execute({ userId });
}

export async function stanceOn(actor: Actor | null, subject: Subject): Promise<Stance | null> {
  if (!actor) return null;
  const [choice] = await db().select().from(choices).where(isChoice(actor, subject));
  return choice?.stance ?? null;
}

function isChoice(actor: Actor, subject: Subject): ReturnType<typeof and> {
  return and(eq(choices.userId, actor.id), eq(choices.kind, subject.kind), eq(choices.key, choiceKey(subject)));
}

async function storeChoices(actor: Actor, chosen: NewChoice[], stance: Stance): Promise<void> {
  for (let start = 0; start < chosen.length; start += 1000) {
    await db()
      .insert(choices)
      .values(
        chosen
          .slice(start, start + 1000)
          .map((choice) => ({ ...choice, userId: actor.id, stance, since: LATEST_ARRIVAL })),
      )
      .onConflictDoUpdate({
        target: [choices.userId, choices.kind, choices.key],
        set: { stance, since: LATEST_ARRIVAL },
        setWhere: ne(choices.stance, stance),
      });
  }
}

/** Ids that name nothing public are passed over. */
async function existing(kind: "blog" | "category", ids: number[]): Promise<NewChoice[]> {
  const rows = await (kind === "blog"
    ? db()
        .select({ id: blogs.id })
        .from(blogs)
        .where(and(isAnyOf(blogs.id, ids), ne(blogs.state, "suspended")))
    : db().select({ id: categories.id }).from(categories).where(isAnyOf(categories.id, ids)));
  return rows.map(({ id }) => ({ kind, key: String(id), label: "", [`${kind}Id`]: id }));
}

async function resolve(actor: Actor, { kind, name }: Subject): Promise<NewChoice[]> {
  if (kind === "blog" || kind === "category") {
    const found = /^\d{1,9}$/.test(name) ? await existing(kind, [Number(name)]) : [];
    if (found.length === 0) throw new Refusal(`That ${kind} is no longer on the planet.`);
    return found;
  }
  const label = typedLine(name, { field: "name", max: 200, required: "Enter a word or phrase." });
  const key = choiceKey({ kind, name });
  if (!key.trim()) throw new Refusal("Enter something with at least one letter or digit.", "name");
  if ((await db().$count(choices, and(eq(choices.userId, actor.id), ne(choices.label, "")))) >= MAX_NAMED_CHOICES) {
    throw new Refusal(
      `You have reached the limit of ${MAX_NAMED_CHOICES} tags, authors and phrases. Remove one first.`,
    );
  }
  return [{ kind, key, label }];
}

/** With null, the reader no longer follows or mutes it. */
export async function choose(actor: Actor | null, subject: Subject, stance: Stance | null): Promise<void> {
  requireSignedIn(actor);
  if (subject.kind === "word" && stance === "follow") throw new Refusal("A word can be muted, but not followed.");
  if (stance) await storeChoices(actor, await resolve(actor, subject), stance);
  else await db().delete(choices).where(isChoice(actor, subject));
}

/** The first visit's one step. With nothing picked, the timeline stays the whole planet. */
export async function followPicked(actor: Actor | null, categoryIds: number[], blogIds: number[]): Promise<void> {
  requireSignedIn(actor);
  await storeChoices(
    actor,
    [...(await existing("category", categoryIds)), ...(await existing("blog", blogIds))],
    "follow",
  );
  await db().update(readers).set({ welcomed: true }).where(eq(readers.userId, actor.id));
}

/** Follows the members that a feed reader's subscription list names. */
export async function followList(
  actor: Actor | null,
  bytes: Buffer | null,
): Promise<{ followed: number; listed: number }> {
  requireSignedIn(actor);
  if (!bytes) throw new Refusal("Choose the OPML file that your feed reader exported.", "list");
  const listed = await besideField("list", async () => readMemberList(bytes).blogs);
  const keys = textArray(listed.map(({ feedUrl }) => feedKey(feedUrl)));
  // Someone may be subscribed to another of a member's feeds, so the same site counts too.
  const sites = listed.flatMap(({ siteUrl }) => (siteUrl ? [siteUrl, siteUrl.replace(/\/$/, "")] : []));
  const members = await db()
    .select({ id: blogs.id })
    .from(blogs)
    .where(sql`${blogs.state} <> 'suspended'
      and (${blogs.feedKey} = any(${keys}) or ${blogs.formerFeedKeys} && ${keys} or ${isAnyOf(blogs.siteUrl, sites)})`);
  if (members.length > 0)
    await followPicked(
      actor,
      [],
      members.map(({ id }) => id),
    );
  return { followed: members.length, listed: listed.length };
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
