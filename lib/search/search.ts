import { and, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { spend } from "@/lib/accounts/rate-limit";
import { undefinedIfDiskFull } from "@/lib/base/disk";
import { orIssue, rawTextField } from "@/lib/base/fields";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { startOfDay } from "@/lib/base/text/dates";
import { spaced } from "@/lib/base/text/words";
import { readerOf } from "@/lib/readers/preferences";
import { savedBy } from "@/lib/readers/read-and-saved";
import { timelineOf } from "@/lib/readers/timeline";
import { mentions, placedBetween } from "@/lib/rivers/conditions";
import { textOfHtml } from "@/lib/rivers/display-html";
import { IS_SHOWN, inRiver, type Paging, type PostFinder } from "@/lib/rivers/paging";
import { blogRiver, categoryRiver } from "@/lib/rivers/rivers";
import { loadPage, type RiverPage } from "@/lib/rivers/shown-posts";
import { type Excerpt, excerptOf } from "./excerpt";
import { parseQuery, type SearchTerms } from "./query";

type CalendarDay = Record<"year" | "month" | "day", number>;

function parseDay(text: string): CalendarDay | null {
  if (!text.trim()) return null;
  const [, year = 0, month = 0, day = 0] =
    text
      .trim()
      .match(/^([12]\d{3})[-/.](\d\d?)[-/.](\d\d?)$/)
      ?.map(Number) ?? [];
  if (year === 0 || new Date(Date.UTC(year, month - 1, day)).getUTCMonth() !== month - 1) {
    throw new Refusal("Enter a date as year, month and day, such as 2025-01-31.");
  }
  return { year, month, day };
}

const dayField = rawTextField.transform(orIssue(parseDay));

export const searchSchema = z.object({
  q: rawTextField,
  blog: rawTextField,
  category: rawTextField,
  from: dayField,
  to: dayField,
  in: z.enum(["planet", "saved", "timeline"]).catch("planet"),
});
export type SearchRequest = z.output<typeof searchSchema>;

export interface SearchResults extends RiverPage {
  excerpts: Map<number, Excerpt>;
}

const NEAREST = 300;

function indexQuery({ wanted, unwanted }: SearchTerms): string {
  const excluded = unwanted.filter((phrase) => phrase.length === 1).flat();
  return [...wanted.flat().map((word) => `'${word}'`), ...excluded.map((word) => `!'${word}'`)].join(" & ");
}

/**
 * A common word fills a page from the nearest few hundred posts, and a rare one has few entries in the index.
 * Trying them in that order keeps both quick at any size, which the planner's guess between them does not.
 */
function matching(terms: SearchTerms, filter: SQL | undefined): PostFinder {
  const matches = sql`${mentions(terms.wanted.map(spaced), "all")} and not ${mentions(terms.unwanted.map(spaced), "any")}`;
  const indexed = sql`post_id = any(array(
    select post_id from post_search where vector @@ ${indexQuery(terms)}::tsquery
    union all select post_id from post_search where vector is null))`;
  return async (range) => {
    const { bound, order, limit } = range;
    const nearest = sql`post_id = any(array(
      select post_id from listings where ${and(IS_SHOWN, bound, filter)} order by ${order} limit ${NEAREST}))`;
    const near = await inRiver(nearest, matches)(range);
    return near.length === limit ? near : inRiver(and(filter, indexed), matches)(range);
  };
}

async function scopeOf(actor: Actor | null, request: SearchRequest, timeZone: string): Promise<SQL | undefined> {
  const { from, to } = request;
  const blog = request.blog ? await blogRiver(request.blog) : null;
  if (blog === undefined) throw new Refusal("There is no such blog. Choose one from the list.", "blog");
  const category = request.category ? await categoryRiver(request.category) : null;
  if (category === undefined) throw new Refusal("There is no such category. Choose one from the list.", "category");
  return and(
    blog?.filter,
    category?.filter,
    placedBetween(
      from && startOfDay(from.year, from.month, from.day, timeZone),
      to && startOfDay(to.year, to.month, to.day + 1, timeZone),
    ),
    request.in === "saved" ? savedBy(actor) : undefined,
    request.in === "timeline" ? (await timelineOf(await readerOf(actor))).filter : undefined,
  );
}

interface Searcher {
  actor: Actor | null;
  /** The network address, which the rate limit goes by for visitors. */
  client: string;
  timeZone: string;
}

/** Newest first, like every river. */
export async function search(
  { actor, client, timeZone }: Searcher,
  request: SearchRequest,
  paging: Paging,
): Promise<SearchResults> {
  const terms = parseQuery(request.q);
  await spend("search", actor?.id ?? client).catch(undefinedIfDiskFull);
  const page = await loadPage(matching(terms, await scopeOf(actor, request, timeZone)), paging, { bodies: true });
  return {
    ...page,
    excerpts: new Map(page.posts.map((post) => [post.id, excerptOf(textOfHtml(post.html), terms.wanted)])),
  };
}
