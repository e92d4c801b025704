import { sql } from "drizzle-orm";
import { db } from "@/db/client";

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
