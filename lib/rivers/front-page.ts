import { desc, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { isAnyOf } from "@/db/params";
import { listings } from "@/db/schema";
import { formatDate } from "@/lib/base/text/dates";
import { cursorOf, findPage, inRiver, type PageOfIds, type Paging } from "./paging";

/** A blog's posts of one day are folded after this many. A single one more is not worth a fold. */
const SHOWN_A_DAY = 3;
/** Folded posts take no place on the page, so it may hold up to this many times as many. */
const MAX_STRETCH = 4;

export interface FoldedPage extends PageOfIds {
  /** Each is the posts that stand behind one fold. */
  folds?: number[][];
}

/** A page of the whole planet on which no blog's busy day buries the others. */
export async function findFrontPage(paging: Paging, timeZone: string, filter?: SQL): Promise<FoldedPage> {
  const river = inRiver(filter);
  const upwards = paging.after ? await findPage(river, paging) : undefined;
  const found = upwards?.newer
    ? upwards
    : await findPage(river, { before: paging.before, size: paging.size * MAX_STRETCH });
  const places = await db()
    .select({ id: listings.postId, placedAt: listings.placedAt, blogId: listings.blogId })
    .from(listings)
    .where(isAnyOf(listings.postId, found.ids))
    .orderBy(desc(listings.placedAt), desc(listings.postId));

  // With a single blog there is nothing to bury.
  const folding = new Set(places.map(({ blogId }) => blogId)).size > 1;
  const days = new Map<string, number[]>();
  let [taken, room] = [0, paging.size];
  for (const { id, placedAt, blogId } of places) {
    const key = folding ? `${blogId} ${formatDate(placedAt, "date", timeZone)}` : String(id);
    const day = days.get(key) ?? [];
    if (day.length <= SHOWN_A_DAY && room-- === 0) break;
    days.set(key, [...day, id]);
    taken++;
  }
  return {
    ids: places.slice(0, taken).map(({ id }) => id),
    newer: found.newer,
    older: taken < places.length ? cursorOf(places[taken - 1]) : found.older,
    folds: [...days.values()].map((ids) => ids.slice(SHOWN_A_DAY)).filter((ids) => ids.length > 1),
  };
}
