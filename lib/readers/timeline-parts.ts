import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { blogs, categories } from "@/db/schema";
import { rawTextField } from "@/lib/base/fields";
import { withQuery } from "@/lib/base/paths";
import { nameKey } from "@/lib/base/text/words";
import { blogRiver, categoryRiver, nameRiver } from "@/lib/rivers/rivers";
import { FACE_ID } from "@/lib/rivers/shown-posts";
import type { Timeline } from "./timeline";
import { countKey, type UnreadCounts } from "./unread-counts";

// A part of a timeline is what one blog, category, tag or author brings to it.

const PART_KINDS = ["category", "tag", "author", "blog"] as const;
type PartKind = (typeof PART_KINDS)[number];

/** A reader who follows more than this is shown only what has unread posts. */
const MAX_QUIET_PARTS = 30;
const byName = new Intl.Collator("en", { numeric: true });

export interface TimelinePart {
  kind: PartKind;
  name: string;
  countKey: string;
  /** Where its unread posts are. */
  path: string;
}

export interface ListedPart extends TimelinePart {
  blog?: { id: number; name: string; faceId: string | null };
}

function part(kind: PartKind, key: string | number, slug: string, name: string): TimelinePart {
  const path = withQuery("/timeline?show=unread", { [kind]: slug });
  return { kind, name, countKey: countKey({ kind, key: String(key) }), path };
}

export const partSchema = z.object({
  blog: rawTextField,
  category: rawTextField,
  tag: rawTextField,
  author: rawTextField,
});

/** The part that an address or a form names. Null if it names none, and undefined if there is no such thing. */
export async function findPart(
  named: z.output<typeof partSchema>,
): Promise<(TimelinePart & { filter: SQL | undefined }) | null | undefined> {
  const kind = PART_KINDS.find((each) => named[each]);
  if (!kind) return null;
  if (kind === "blog" || kind === "category") {
    const river = await (kind === "blog" ? blogRiver : categoryRiver)(named[kind]);
    return river && { ...part(kind, river.id, river.slug, river.name), filter: river.filter };
  }
  const key = nameKey(named[kind]);
  const { name, filter } = (await nameRiver(kind, key)) ?? { name: key, filter: sql`false` };
  return { ...part(kind, key, key, name), filter };
}

/** What a reader follows, for the side column. Until they follow something, the blogs that have unread posts. */
export async function listParts(
  { rules, wholePlanet }: Timeline,
  { counts }: UnreadCounts,
): Promise<{ parts: ListedPart[]; leftOut: number }> {
  const follows = rules.filter(({ stance }) => stance === "follow");
  const listed = follows.length > MAX_QUIET_PARTS ? follows.filter((rule) => counts[countKey(rule)]) : follows;
  const keys = wholePlanet ? Object.keys(counts) : listed.map(countKey);
  const idsOf = (kind: PartKind): number[] =>
    keys.flatMap((key) => (key.startsWith(`${kind}:`) ? Number(key.slice(kind.length + 1)) : []));
  const [blogIds, categoryIds] = [idsOf("blog"), idsOf("category")];
  const [blogRows, categoryRows] = await Promise.all([
    blogIds.length === 0
      ? []
      : db()
          .select({ id: blogs.id, slug: blogs.slug, name: blogs.name, faceId: FACE_ID })
          .from(blogs)
          .where(sql`${isAnyOf(blogs.id, blogIds)} and ${blogs.state} <> 'suspended'`),
    categoryIds.length === 0 ? [] : db().select().from(categories).where(isAnyOf(categories.id, categoryIds)),
  ]);
  const parts: ListedPart[] = [
    ...blogRows.map(({ slug, ...blog }) => ({ ...part("blog", blog.id, slug, blog.name), blog })),
    ...categoryRows.map(({ id, slug, name }) => part("category", id, slug, name)),
    ...listed.flatMap(({ kind, key, label }) =>
      kind === "tag" || kind === "author" ? part(kind, key, key, label) : [],
    ),
  ];
  parts.sort((a, b) => PART_KINDS.indexOf(a.kind) - PART_KINDS.indexOf(b.kind) || byName.compare(a.name, b.name));
  return { parts, leftOut: follows.length - listed.length };
}
