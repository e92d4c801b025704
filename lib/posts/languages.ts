import { eq, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { type Blog, type Post, posts } from "@/db/schema";
import { directionOf } from "@/lib/feeds/language";
import type { ChangedPosts } from "./listings";
import { askForIndexing } from "./post-words";
import type { PreparedEntry } from "./prepare";

type Evidence = Pick<Post, "statedLanguage" | "detectedLanguage"> & Partial<Pick<Post, "chosenLanguage">>;
type BlogLanguages = Pick<Blog, "language" | "chosenLanguage">;

/** Close languages that the detector confuses, under the one that it takes them for. No engine states them by default. */
const TAKEN_FOR: Record<string, string[]> = {
  ...{
    da: ["nb", "nn", "no"],
    nn: ["nb", "no"],
    no: ["da", "nb", "nn"],
    de: ["gsw", "nds"],
    es: ["ast", "gl"],
    pt: ["gl"],
  },
  ...{ bs: ["hr", "sr"], hr: ["bs", "sr"], sr: ["bs", "hr"], id: ["ms"], ms: ["id"], tl: ["fil"] },
};

const FEW_POSTS = 5;

export function evidenceOf({ language, detectedLanguage }: PreparedEntry): Evidence {
  return { statedLanguage: language, detectedLanguage };
}

function codeOf(tag: string | null): string {
  return tag?.split("-")[0] ?? "";
}

/** Stating English says as little as stating nothing, so those posts are taken together. */
function claimOf({ statedLanguage }: Evidence): string {
  return codeOf(statedLanguage) || "en";
}

/** The language that most of the sure detections found. A tie gives none, and so does one post among many. */
function usualOf(group: Evidence[]): string | null {
  const counts = new Map<string, number>();
  for (const { detectedLanguage: code } of group) if (code) counts.set(code, (counts.get(code) ?? 0) + 1);
  const [first, second] = [...counts].sort(([, a], [, b]) => b - a);
  if (!first || first[1] === second?.[1]) return null;
  return first[1] > 1 || group.length <= FEW_POSTS ? first[0] : null;
}

/**
 * Decides the language of any post of a blog, given what is known of them all. A person's choice comes first, then a
 * sure detection, then the usual language of the posts that state the same as this one. So an engine's default is
 * overruled, while a blog that labels each post truly is believed.
 */
export function languagesOfPosts(blog: BlogLanguages, all: Evidence[]): (post: Evidence) => string | null {
  const claims = [...new Set(all.map(claimOf))];
  const usualByClaim = new Map(claims.map((claim) => [claim, usualOf(all.filter((post) => claimOf(post) === claim))]));
  const usual = usualOf(all);
  return (post) => {
    const chosen = post.chosenLanguage ?? blog.chosenLanguage;
    if (chosen) return chosen;
    const found = post.detectedLanguage ?? usualByClaim.get(claimOf(post)) ?? (post.statedLanguage ? null : usual);
    const stated = post.statedLanguage ?? blog.language;
    // A stated tag that agrees says more: `zh-tw` and `zh-cn` need different fonts.
    return !found || found === codeOf(stated) || TAKEN_FOR[found]?.includes(codeOf(stated)) ? stated : found;
  };
}

/** Brings a locked blog's posts in line with what is now known of their languages. The caller relists those it gives. */
export async function settleLanguages(tx: Database, blog: BlogLanguages & Pick<Blog, "id">): Promise<ChangedPosts> {
  const { id, linkKey, title, teaser, language, statedLanguage, detectedLanguage, chosenLanguage } = posts;
  const all = await tx
    .select({ id, language, statedLanguage, detectedLanguage, chosenLanguage })
    .from(posts)
    .where(eq(posts.blogId, blog.id));
  const languageOf = languagesOfPosts(blog, all);
  const wrong = new Map(
    all.filter((post) => languageOf(post) !== post.language).map((post) => [post.id, languageOf(post)]),
  );
  if (wrong.size === 0) return [];
  const changed = await tx
    .select({ id, linkKey, title, teaser })
    .from(posts)
    .where(isAnyOf(id, [...wrong.keys()]));
  const rows = changed.map((post) => {
    const language = wrong.get(post.id) ?? null;
    return { id: post.id, language, direction: directionIn(post, language) };
  });
  await tx.execute(sql`
    update posts set language = given.language, direction = given.direction
    from json_to_recordset(${JSON.stringify(rows)}::text::json) given(id bigint, language text, direction text)
    where posts.id = given.id`);
  await askForIndexing(tx, [...wrong.keys()]);
  return changed;
}

export function directionIn(
  { title, teaser }: Pick<Post, "title" | "teaser">,
  language: string | null,
): Post["direction"] {
  return directionOf(`${title ?? ""} ${teaser}`, language);
}
