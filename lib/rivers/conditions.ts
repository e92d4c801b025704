import { and, type Column, gte, lt, or, type SQL, sql } from "drizzle-orm";
import { intArray, textArray, textValue } from "@/db/params";
import { listings } from "@/db/schema";

// Conditions on `listings`. Each is undefined when its list is empty, which `or()` passes over.

function overlaps(column: Column, values: SQL, count: number): SQL | undefined {
  return count > 0 ? sql`${column} && ${values}` : undefined;
}

/** Null rather than false of most other posts, so never negate it. */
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

/** `viaBlogs` picks the posts of the categories' blogs. A moderator's choice for one post overrides it. */
export function inCategories(categoryIds: number[], viaBlogs: SQL | undefined): SQL | undefined {
  if (categoryIds.length === 0) return undefined;
  return sql`((${listings.categoryIds} is not null and ${listings.categoryIds} && ${intArray(categoryIds)})
    or (${listings.categoryIds} is null and ${viaBlogs ?? sql`false`}))`;
}

/** From `start` to just before `end`. */
export function placedBetween(start: Date | null, end: Date | null): SQL | undefined {
  return and(start ? gte(listings.placedAt, start) : undefined, end ? lt(listings.placedAt, end) : undefined);
}

/** Phrases are as `spaced` makes them. The subqueries keep this to the rows that need it, and unpack their words once. */
export function mentions(phrases: string[], how: "any" | "all"): SQL {
  const tests = phrases.map((phrase) => sql`strpos(words, ${textValue(phrase)}) > 0`);
  const test = (how === "any" ? or(...tests) : and(...tests)) ?? sql.raw(String(how === "all"));
  return sql`coalesce((select ${test} from (
    select words || '' as words from post_bodies body where body.post_id = listings.post_id offset 0) body), false)`;
}
