import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { bigintArray } from "@/db/params";
import { findPage } from "@/lib/rivers/paging";
import { fromWords, matching } from "./matching";
import type { KnownTerm } from "./word-forms";

/** So many of the newest matches are ranked, and as many that match in their titles, so that cost does not grow with age. */
export const RANKED_POSTS = 200;
const USUAL_WORD_COUNT = 500;

/** Each term earns 2 in the title. Its uses earn up to 1 more, by BM25's curve, in which a long post needs more of them. */
function score(terms: KnownTerm[]): SQL {
  return fromWords(({ whole, title, wordCount, pattern }) => {
    const damping = sql`(0.3 + 0.9 * ${wordCount} / ${USUAL_WORD_COUNT}::float)`;
    const points = terms
      .filter(({ wanted }) => wanted)
      .map(
        (term) =>
          sql`2 * (${title} ~ ${pattern(term)})::int + 1 - ${damping} / (regexp_count(${whole}, ${pattern(term)}) + ${damping})`,
      );
    return sql.join(points, sql` + `);
  });
}

/** The ids of matching posts, the best first. `complete` is false when older matches were left out. */
export async function rankMatches(
  terms: KnownTerm[],
  filter: SQL | undefined,
): Promise<{ ids: number[]; complete: boolean }> {
  const paging = { size: RANKED_POSTS };
  const newest = await findPage(matching(terms, filter), paging);
  const complete = newest.older === null;
  const byTitle = complete ? [] : (await findPage(matching(terms, filter, "title"), paging)).ids;
  const ranked = await db().execute<{ post_id: string }>(sql`
    select post_id from listings where post_id = any(${bigintArray([...newest.ids, ...byTitle])})
    order by ${score(terms)} desc nulls last, placed_at desc, post_id desc`);
  return { ids: ranked.map((row) => Number(row.post_id)), complete };
}
