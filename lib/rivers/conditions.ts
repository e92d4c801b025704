import { and, type Column, gte, lt, or, type SQL, sql } from "drizzle-orm";
import { intArray, textArray, textValue } from "@/db/params";
import { listings } from "@/db/schema";

// Conditions on `listings`. Each is undefined when its list is empty, which `or()` passes over.

function overlaps(column: Column, values: SQL, count: number): SQL | undefined {
  return count > 0 ? sql`${column} && ${values}` : undefined;
}

/** For most posts that do not match it gives null and not false, so never negate it. */
export function carriedBy(blogIds: number[]): SQL | undefined {
  return or(writtenIn(blogIds), overlaps(listings.alsoViaIds, intArray(blogIds), blogIds.length));
}

export function writtenIn(blogIds: number[]): SQL | undefined {
  return blogIds.length > 0 ? sql`${listings.blogId} = any(${intArray(blogIds)})` : undefined;
}

export function taggedWith(keys: string[]): SQL | undefined {
  return overlaps(listings.tagKeys, textArray(keys), keys.length);
}

export function authoredBy(keys: string[]): SQL | undefined {
  return overlaps(listings.authorKeys, textArray(keys), keys.length);
}

/** `viaBlogs` picks the posts of the categories' blogs. A moderator's choice for one post overrides it, and the categories' rules. */
export function inCategories(categoryIds: number[], viaBlogs: SQL | undefined): SQL | undefined {
  if (categoryIds.length === 0) return undefined;
  const admitted = sql`(${listings.outOfCategoryIds} is null or exists (select from blog_categories
    where blog_categories.blog_id = any(listings.blog_id || listings.also_via_ids)
      and category_id = any(${intArray(categoryIds)}) and category_id <> all(listings.out_of_category_ids)))`;
  return sql`((${listings.categoryIds} is not null and ${listings.categoryIds} && ${intArray(categoryIds)})
    or (${listings.categoryIds} is null and ${viaBlogs ?? sql`false`} and ${admitted}))`;
}

/** Leaves out the posts whose language is unknown. */
export function inLanguages(codes: string[]): SQL | undefined {
  return or(...codes.map((code) => sql`${listings.language} = ${textValue(code)}`));
}

/** From `start` to just before `end`. */
export function placedBetween(start: Date | null, end: Date | null): SQL | undefined {
  return and(start ? gte(listings.placedAt, start) : undefined, end ? lt(listings.placedAt, end) : undefined);
}

/** A phrase as it stands in `indexed_posts`. Null if no post has used one of its words. */
function codesOf(phrase: string): SQL {
  const words = phrase.trim().split(" ");
  return sql.join(
    words.map((word) => sql`(select code from vocabulary where word = ${textValue(word)})`),
    sql` || `,
  );
}

/** True of a post with any of these whole words or phrases, each as `spaced` makes it. */
export function mentions(phrases: string[]): SQL {
  const inWords = or(...phrases.map((phrase) => sql`strpos(words, ${textValue(phrase)}) > 0`));
  const inCodes = or(...phrases.map((phrase) => sql`strpos(codes, ${codesOf(phrase)}) > 0`));
  // The words of a post that waits to be indexed are newer than any that the index has of it.
  return sql`coalesce(
    (select ${inWords ?? sql`false`} from waiting_words waiting where waiting.post_id = listings.post_id),
    (select ${inCodes ?? sql`false`} from indexed_posts indexed where indexed.post_id = listings.post_id), false)`;
}
