import { and, eq, ne, notExists } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import {
  blogs,
  categories,
  FOLLOW_OR_MUTE,
  type FollowOrMute,
  followsAndMutes,
  LATEST_ARRIVAL,
  readers,
  SUBJECT_KINDS,
} from "@/db/schema";
import { idsField, lineField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import { type Actor, requireSignedIn } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { isRuleFor, subjectKey } from "./follows-and-mutes";
import type { Subject } from "./subjects";

type NewRule = Pick<typeof followsAndMutes.$inferInsert, "kind" | "key" | "label" | "blogId" | "categoryId">;

// Each of these adds to the cost of the reader's every page.
const MAX_NAMED_RULES = 500;

/** `since` is given to put a rule back as it was. */
function storeRules(actor: Actor, chosen: NewRule[], stance: FollowOrMute, since?: number): Promise<void> {
  const set = { stance, since: since ?? LATEST_ARRIVAL };
  const follows = and(eq(followsAndMutes.userId, actor.id), eq(followsAndMutes.stance, "follow"));
  return db().transaction(async (tx) => {
    // A first follow narrows the timeline, and what was unread until then must stay so.
    if (stance === "follow" && chosen.length > 0 && since === undefined) {
      await tx
        .update(readers)
        .set({ wholePlanetThrough: LATEST_ARRIVAL })
        .where(and(eq(readers.userId, actor.id), notExists(tx.select().from(followsAndMutes).where(follows))));
    }
    for (let start = 0; start < chosen.length; start += 1000) {
      await tx
        .insert(followsAndMutes)
        .values(chosen.slice(start, start + 1000).map((rule) => ({ ...rule, ...set, userId: actor.id })))
        .onConflictDoUpdate({
          target: [followsAndMutes.userId, followsAndMutes.kind, followsAndMutes.key],
          set,
          setWhere: ne(followsAndMutes.stance, stance),
        });
    }
  });
}

/** Ids that name nothing public are passed over. */
async function existing(kind: "blog" | "category", ids: number[]): Promise<NewRule[]> {
  const rows = await (kind === "blog"
    ? db()
        .select({ id: blogs.id })
        .from(blogs)
        .where(and(isAnyOf(blogs.id, ids), ne(blogs.state, "suspended")))
    : db().select({ id: categories.id }).from(categories).where(isAnyOf(categories.id, ids)));
  return rows.map(({ id }) => ({ kind, key: String(id), label: "", [`${kind}Id`]: id }));
}

async function resolve(actor: Actor, { kind, name }: Subject): Promise<NewRule[]> {
  if (kind === "blog" || kind === "category") {
    const found = /^\d{1,9}$/.test(name) ? await existing(kind, [Number(name)]) : [];
    if (found.length === 0) throw new Refusal(phrase(`reading.gone.${kind}`));
    return found;
  }

  const key = subjectKey({ kind, name });
  if (!key.trim()) throw new Refusal(phrase("reading.needsLetter"), "name");
  const others = and(eq(followsAndMutes.userId, actor.id), ne(followsAndMutes.label, ""), ne(followsAndMutes.key, key));
  if ((await db().$count(followsAndMutes, others)) >= MAX_NAMED_RULES) {
    throw new Refusal(phrase("reading.tooManyRules", { max: MAX_NAMED_RULES }));
  }
  return [{ kind, key, label: name }];
}

export const mutedWordSchema = z.object({ name: lineField({ max: 200, required: phrase("reading.enterWord") }) });

export const stanceField = z.enum([...FOLLOW_OR_MUTE, "none"]).transform((value) => (value === "none" ? null : value));

export const followOrMuteSchema = mutedWordSchema.extend({
  kind: z.enum(SUBJECT_KINDS),
  stance: stanceField,
});

/** What following or muting changed, with all that undoing it needs. */
export interface FollowChange extends Subject {
  stance: FollowOrMute | null;
  was: FollowOrMute | null;
  /** That of the rule which it replaced. */
  since: number;
}

async function setRule(actor: Actor, subject: Subject, stance: FollowOrMute | null, since?: number): Promise<void> {
  if (subject.kind === "word" && stance === "follow") throw new Refusal(phrase("reading.wordNotFollowed"));
  if (stance) await storeRules(actor, await resolve(actor, subject), stance, since);
  else await db().delete(followsAndMutes).where(isRuleFor(actor, subject));
}

/** With null, the reader no longer follows or mutes it. */
export async function followOrMute(
  actor: Actor | null,
  { kind, name }: Subject,
  stance: FollowOrMute | null,
): Promise<FollowChange> {
  requireSignedIn(actor);
  const [before] = await db().select().from(followsAndMutes).where(isRuleFor(actor, { kind, name }));
  await setRule(actor, { kind, name }, stance);
  return { kind, name, stance, was: before?.stance ?? null, since: before?.since ?? 0 };
}

/** Puts back the former rule, and with it what was unread through it. */
export async function undoFollowChange(actor: Actor | null, change: FollowChange): Promise<void> {
  requireSignedIn(actor);
  await setRule(actor, change, change.was, change.since);
}

export const pickedFollowsSchema = z.object({ categories: idsField, blogs: idsField });

/** The first visit's one step. With nothing picked, the timeline stays the whole planet. */
export async function followPicked(actor: Actor | null, categoryIds: number[], blogIds: number[]): Promise<void> {
  requireSignedIn(actor);
  await storeRules(
    actor,
    [...(await existing("category", categoryIds)), ...(await existing("blog", blogIds))],
    "follow",
  );
  await db().update(readers).set({ welcomed: true }).where(eq(readers.userId, actor.id));
}
