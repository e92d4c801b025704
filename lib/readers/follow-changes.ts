import { and, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { blogs, type Reader, SUBJECT_KINDS } from "@/db/schema";
import { idField, lineField } from "@/lib/base/fields";
import type { Translator } from "@/lib/base/messages/translator";
import { phrase, sentences } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { type FollowChange, stanceField } from "./edit-follows";
import { listFollowsAndMutes, loadReaderRules, type ReaderRule, subjectKey } from "./follows-and-mutes";
import { type Timeline, timelineFrom } from "./timeline";

/** A change as it travels in an address or a form, such as `mute:follow:41:blog:7`. */
export function changeCode({ stance, was, since, kind, name }: FollowChange): string {
  return [stance ?? "none", was ?? "none", since, kind, name].join(":");
}

function partsOfCode(code: unknown): unknown {
  const [stance, was, since, kind, ...name] = String(code).split(":");
  return { stance, was, since, kind, name: name.join(":") };
}

export const changeField = z.preprocess(
  partsOfCode,
  z.object({
    stance: stanceField,
    was: stanceField,
    since: idField,
    kind: z.enum(SUBJECT_KINDS),
    name: lineField({ max: 200 }),
  }),
);

export interface FollowNotice {
  text: string;
  change: FollowChange;
  code: string;
}

function isChanged(rule: Pick<ReaderRule, "kind" | "key">, change: FollowChange): boolean {
  return rule.kind === change.kind && rule.key === subjectKey(change);
}

async function labelOf(actor: Actor, change: FollowChange): Promise<string | undefined> {
  if (change.kind === "blog" && /^\d{1,9}$/.test(change.name)) {
    const isPublic = and(eq(blogs.id, Number(change.name)), ne(blogs.state, "suspended"));
    return (await db().select({ name: blogs.name }).from(blogs).where(isPublic))[0]?.name;
  }
  const rules = await listFollowsAndMutes(actor);
  return rules.find((rule) => isChanged({ kind: rule.kind, key: subjectKey(rule) }, change))?.label;
}

/** True when the change made the reader's only follow, and so narrowed the timeline from the whole planet. */
export function isFirstFollow(rules: ReaderRule[], change: FollowChange): boolean {
  return change.stance === "follow" && rules.every((rule) => rule.stance === "mute" || isChanged(rule, change));
}

/** What to say of a change. Null unless it still holds, so that a link can put no words of its own on a page. */
export async function noticeOf(actor: Actor, change: FollowChange, t: Translator): Promise<FollowNotice | null> {
  const [rules, label] = await Promise.all([loadReaderRules(actor.id), labelOf(actor, change)]);
  const stance = rules.find((rule) => isChanged(rule, change))?.stance ?? null;
  if (stance !== change.stance || !label) return null;
  const done = phrase(stance ? `reading.begun.${stance}` : `reading.ended.${change.was ?? "follow"}`, { name: label });
  const narrowed = isFirstFollow(rules, change) && phrase("reading.timelineNarrowed");
  return { text: t.say(sentences(done, narrowed)), change, code: changeCode(change) };
}

/** The timeline before a blog was followed or muted. The page that tells of that shows it, so the reader keeps their place. */
export function timelineBefore(reader: Reader, now: Timeline, change: FollowChange): Timeline {
  if (change.kind !== "blog") return now;
  const { was, since, name: key } = change;
  const others = now.rules.filter((rule) => !isChanged(rule, change));
  const former: ReaderRule[] = was ? [{ kind: "blog", key, label: "", stance: was, since, blogIds: [] }] : [];
  return timelineFrom(reader, [...others, ...former]);
}
