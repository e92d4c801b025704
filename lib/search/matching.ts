import { and, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { textArray, textValue } from "@/db/params";
import { PART_BREAK } from "@/lib/posts/post-words";
import { IS_SHOWN, inRiver, type PostFinder } from "@/lib/rivers/paging";
import { formsIn, type KnownTerm, wordsPattern } from "./word-forms";

const NEAREST = 300;
const FURTHEST = 10_000;

/** A post's words as one table has them: as codes once it is indexed, and spelled out while it waits. */
interface PostText {
  whole: SQL;
  title: SQL;
  wordCount: SQL;
  /** A regular expression, or null when the term cannot occur. */
  pattern(term: KnownTerm): SQL;
}

function escaped(codes: string[]): string {
  return codes.map((code) => `\\U${code.codePointAt(0)?.toString(16).padStart(8, "0")}`).join("");
}

function codesPattern(term: KnownTerm, language: string | null): SQL {
  const codes = formsIn(term, language).map(({ code }) => code);
  return codes.length > 0 ? textValue(`${escaped(term.leadingCodes)}[${escaped(codes)}]`) : sql`null::text`;
}

const INDEXED: PostText = {
  whole: sql`codes`,
  title: sql`title_codes`,
  wordCount: sql`length(codes)`,
  pattern(term) {
    const languages = [...new Set(term.forms.flatMap(({ language }) => language ?? []))];
    const cases = languages.map((each) => sql`when ${textValue(each)} then ${codesPattern(term, each)} `);
    const otherwise = codesPattern(term, null);
    return cases.length > 0 ? sql`case indexed.language ${sql.join(cases)} else ${otherwise} end` : otherwise;
  },
};

const WAITING: PostText = {
  whole: sql`words`,
  title: sql`split_part(words, ${PART_BREAK}::text, 1)`,
  wordCount: sql`length(words) / 6`,
  pattern: (term) => textValue(wordsPattern(term)),
};

/** Works something out from the words of a row of `listings`. Those that wait are newer than those in the index. */
export function fromWords(value: (text: PostText) => SQL | undefined): SQL {
  return sql`coalesce(
    (select ${value(WAITING)} from waiting_words waiting where waiting.post_id = listings.post_id and words is not null),
    (select ${value(INDEXED)} from indexed_posts indexed where indexed.post_id = listings.post_id))`;
}

type Part = "whole" | "title";

function matchesAll(terms: KnownTerm[], part: Part): SQL {
  return fromWords((text) =>
    and(
      ...terms.map((term) =>
        term.wanted
          ? sql`coalesce(${text[part]} ~ ${text.pattern(term)}, false)`
          : sql`coalesce(${text.whole} !~ ${text.pattern(term)}, true)`,
      ),
    ),
  );
}

/** The posts that have the wanted words in some order and language, and all that wait to be indexed. */
async function candidates(terms: KnownTerm[], part: Part): Promise<SQL> {
  const indexed = sql`string_to_array(${INDEXED[part]}, null)`;
  const tests = terms
    .filter(({ wanted }) => wanted)
    .flatMap(({ leadingCodes, forms }) => [
      leadingCodes.length > 0 ? sql`${indexed} @> ${textArray(leadingCodes)}` : undefined,
      sql`${indexed} && ${textArray([...new Set(forms.map(({ code }) => code))])}`,
    ]);
  const [found] = await db().transaction(async (tx) => {
    // The planner takes splitting a post's codes to be cheap, and would rather do that to every post than use the index.
    await tx.execute("set local enable_seqscan = off; set local jit = off");
    return tx.execute<{ ids: string }>(sql`
      select array(select post_id from indexed_posts where ${and(...tests)} union all select post_id from unindexed_posts)::text as ids`);
  });
  return sql`post_id = any(${textValue(found?.ids ?? "{}")}::bigint[])`;
}

/**
 * A common word fills a page from the nearest few hundred posts, and a rare one has few entries in the index.
 * Trying them in that order keeps both quick at any size, which the planner's guess between them does not.
 */
export function matching(terms: KnownTerm[], filter: SQL | undefined, part: Part = "whole"): PostFinder {
  const matches = matchesAll(terms, part);
  return async (range) => {
    const { bound, order, limit } = range;
    const inOrder = sql`select post_id from listings where ${and(IS_SHOWN, bound, filter)} order by ${order}`;
    const amongNearest = (count: number): ReturnType<PostFinder> =>
      inRiver(sql`post_id = any(array(${inOrder} limit ${count}))`, matches)(range);
    const near = await amongNearest(NEAREST);
    if (near.length === limit) return near;
    if ((await db().execute(sql`${inOrder} offset ${NEAREST} limit 1`)).length === 0) return near;
    // A word in between is looked for twice as far back as its share of the nearest posts suggests.
    const reach = Math.ceil((2 * NEAREST * limit) / near.length);
    const further = reach <= FURTHEST ? await amongNearest(reach) : [];
    return further.length === limit ? further : inRiver(and(filter, await candidates(terms, part)), matches)(range);
  };
}
