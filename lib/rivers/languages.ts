import { and, isNull, or, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { listings } from "@/db/schema";
import { SOURCE_LANGUAGE } from "@/lib/base/messages/catalogues";
import { translatorFor } from "@/lib/base/messages/translator";
import { languageCode } from "@/lib/base/text/languages";
import type { Planet } from "@/lib/planet/settings";
import { inLanguages } from "./conditions";
import { IS_SHOWN } from "./paging";
import type { River } from "./rivers";

/** The codes of the languages that readers can find a post in. */
export async function planetLanguages(): Promise<string[]> {
  // This hops through the index from one language to the next, where `distinct` would read every listing.
  const rows = await db().execute<{ code: string }>(sql`
    with recursive found(code) as (
      select min(language) from listings where shown
      union all
      select (select min(language) from listings where shown and language > code) from found where code is not null
    )
    select code from found where code is not null`);
  return rows.map(({ code }) => code);
}

/** The same for the posts that `filter` picks. A planet in one language is spared the search, and gives none. */
export async function languagesWithin(filter: SQL | undefined): Promise<string[]> {
  if ((await planetLanguages()).length < 2) return [];
  const rows = await db().selectDistinct({ code: listings.language }).from(listings).where(and(IS_SHOWN, filter));
  return rows.flatMap(({ code }) => code ?? []);
}

/** Picks the posts of the front page and its feeds. One whose language is unknown has no other river, so it stays. */
export function onFrontPage({ frontLanguages }: Pick<Planet, "frontLanguages">): SQL | undefined {
  return frontLanguages.length > 0 ? or(inLanguages(frontLanguages), isNull(listings.language)) : undefined;
}

/** Stands for a code in the address of the river that has every language. */
export const ALL_LANGUAGES = "all";

/** Any real language has a river, so that its feeds can be subscribed to before its first post. */
export function languageRiver(
  asked: string,
  t = translatorFor(SOURCE_LANGUAGE),
): River<{ code: string; name: string }> | undefined {
  if (asked === ALL_LANGUAGES) return { code: asked, name: t("reading.postsInAllLanguages"), filter: undefined };
  const code = languageCode(asked);
  return code
    ? { code, name: t("reading.postsInLanguage", { language: t.languageName(code) }), filter: inLanguages([code]) }
    : undefined;
}
