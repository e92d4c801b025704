import { and, type SQL } from "drizzle-orm";
import { z } from "zod";
import { spend } from "@/lib/accounts/rate-limit";
import { undefinedIfDiskFull } from "@/lib/base/disk";
import { languageField, orIssue, rawTextField } from "@/lib/base/fields";
import { phrase } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { startOfDay } from "@/lib/base/text/dates";
import { readerOf } from "@/lib/readers/preferences";
import { savedBy } from "@/lib/readers/read-and-saved";
import { timelineOf } from "@/lib/readers/timeline";
import { inLanguages, placedBetween } from "@/lib/rivers/conditions";
import { textOfHtml } from "@/lib/rivers/display-html";
import type { Paging } from "@/lib/rivers/paging";
import { blogRiver, categoryRiver } from "@/lib/rivers/rivers";
import { loadPage, loadPosts, type RiverPage } from "@/lib/rivers/shown-posts";
import { type Excerpt, excerptOf } from "./excerpt";
import { matching } from "./matching";
import { matchingNames, nearSpelling, type OfferedName } from "./names";
import { parseQuery } from "./query";
import { rankMatches } from "./ranking";
import { stemmingLanguage } from "./stemming";
import { type KnownTerm, lookUpTerms } from "./word-forms";

type CalendarDay = Record<"year" | "month" | "day", number>;

function parseDay(text: string): CalendarDay | null {
  if (!text.trim()) return null;
  const [, year = 0, month = 0, day = 0] =
    text
      .trim()
      .match(/^([12]\d{3})[-/.](\d\d?)[-/.](\d\d?)$/)
      ?.map(Number) ?? [];
  if (year === 0 || new Date(Date.UTC(year, month - 1, day)).getUTCMonth() !== month - 1) {
    throw new Refusal(phrase("search.enterDate"));
  }
  return { year, month, day };
}

const dayField = rawTextField.transform(orIssue(parseDay));

export const searchSchema = z.object({
  q: rawTextField,
  blog: rawTextField,
  category: rawTextField,
  language: languageField,
  from: dayField,
  to: dayField,
  in: z.enum(["planet", "saved", "timeline"]).catch("planet"),
  order: z.enum(["date", "best"]).catch("date"),
});
export type SearchRequest = z.output<typeof searchSchema>;

export interface SearchResults extends RiverPage {
  excerpts: Map<number, Excerpt>;
  /** Given in the order of best match, whose pages are numbered. `complete` is false if old matches were left out. */
  ranking?: { more: boolean; complete: boolean };
  /** Offered on the first page only. */
  names: OfferedName[];
  /** Another query to try, when this one found no post. */
  nearSpelling: string | null;
}

/** Both days are included. */
export function placedOnDays({ from, to }: Pick<SearchRequest, "from" | "to">, timeZone: string): SQL | undefined {
  return placedBetween(
    from && startOfDay(from.year, from.month, from.day, timeZone),
    to && startOfDay(to.year, to.month, to.day + 1, timeZone),
  );
}

async function scopeOf(actor: Actor | null, request: SearchRequest, timeZone: string): Promise<SQL | undefined> {
  const blog = request.blog ? await blogRiver(request.blog) : null;
  if (blog === undefined) throw new Refusal(phrase("search.noSuchBlog"), "blog");
  const category = request.category ? await categoryRiver(request.category) : null;
  if (category === undefined) throw new Refusal(phrase("search.noSuchCategory"), "category");
  return and(
    blog?.filter,
    category?.filter,
    inLanguages(request.language ? [request.language] : []),
    placedOnDays(request, timeZone),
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

/** In order of date a page starts at a cursor, like every river's. In order of best match it has a number. */
type SearchPaging = Paging & { page?: number };

async function bestMatches(
  terms: KnownTerm[],
  scope: SQL | undefined,
  { page = 1, size }: SearchPaging,
): Promise<RiverPage & Pick<SearchResults, "ranking">> {
  const { ids, complete } = await rankMatches(terms, scope);
  const posts = await loadPosts(ids.slice((page - 1) * size, page * size), { bodies: true });
  return { posts, newer: null, older: null, ranking: { more: ids.length > page * size, complete } };
}

export async function search(
  { actor, client, timeZone }: Searcher,
  request: SearchRequest,
  paging: SearchPaging,
): Promise<SearchResults> {
  const typed = parseQuery(request.q);
  await spend("search", actor?.id ?? client).catch(undefinedIfDiskFull);
  const [terms, scope] = await Promise.all([lookUpTerms(typed), scopeOf(actor, request, timeZone)]);
  const isFirstPage = !paging.before && !paging.after && (paging.page ?? 1) === 1;
  const [page, names] = await Promise.all([
    request.order === "best"
      ? bestMatches(terms, scope, paging)
      : loadPage(matching(terms, scope), paging, { bodies: true }),
    isFirstPage ? matchingNames(terms) : [],
  ]);
  return {
    ...page,
    names,
    excerpts: new Map(
      page.posts.map((post) => [post.id, excerptOf(textOfHtml(post.html), terms, stemmingLanguage(post))]),
    ),
    nearSpelling: page.posts.length === 0 ? await nearSpelling(request.q, terms) : null,
  };
}
