import { and, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { listings } from "@/db/schema";

/** Where a page starts: just before or just after a cursor, else at the newest post. */
export interface Paging {
  before?: string;
  after?: string;
  size: number;
}

export interface PageOfIds {
  ids: number[];
  /** Cursors for the links to the neighbouring pages. */
  newer: string | null;
  older: string | null;
}

export interface Place {
  id: number;
  placedAt: Date;
}

/** Finds up to `limit` shown posts within `bound`, in `order`. */
export type PostFinder = (range: { bound: SQL | undefined; order: SQL; limit: number }) => Promise<Place[]>;

export const IS_SHOWN = sql`${listings.shown}`;
const NEWEST_FIRST = sql`placed_at desc, post_id desc`;
const OLDEST_FIRST = sql`placed_at, post_id`;

function cursorOf(place: Place | undefined): string | null {
  return place ? `${place.placedAt.getTime()}-${place.id}` : null;
}

function beyond(cursor: string | undefined, side: "<" | ">"): SQL | undefined {
  const [, time, id] = cursor?.match(/^(\d{1,14})-(\d{1,15})$/) ?? [];
  if (!time) return undefined;
  const moment = new Date(Number(time)).toISOString();
  return sql`(${listings.placedAt}, ${listings.postId}) ${sql.raw(side)} (${moment}::timestamptz, ${id}::bigint)`;
}

/** Every river is this query with another filter. A `costly` one is tried last, in order, until the page is full. */
export function inRiver(filter: SQL | undefined, costly?: SQL): PostFinder {
  return async ({ bound, order, limit }) => {
    const sorted = sql`select post_id, placed_at from listings where ${and(IS_SHOWN, bound, filter)} order by ${order}`;
    // `offset 0` keeps the two filters apart. The outer query keeps the inner one's order, and passes its limit on.
    const rows = await db().execute<{ post_id: string; placed_at: string }>(
      costly
        ? sql`select * from (${sorted} offset 0) listings where ${costly} limit ${limit}`
        : sql`${sorted} limit ${limit}`,
    );
    return rows.map((row) => ({ id: Number(row.post_id), placedAt: new Date(row.placed_at) }));
  };
}

/** A cursor that makes no sense gives the first page. */
export async function findPage(find: PostFinder, { before, after, size }: Paging): Promise<PageOfIds> {
  const upwards = beyond(after, ">");
  if (upwards) {
    const found = await find({ bound: upwards, order: OLDEST_FIRST, limit: size + 1 });
    // Near the top, the first page is fuller than what lies above the cursor.
    if (found.length <= size) return findPage(find, { size });
    const page = found.slice(0, size).reverse();
    return { ids: page.map(({ id }) => id), newer: cursorOf(page[0]), older: cursorOf(page.at(-1)) };
  }
  const bound = beyond(before, "<");
  const found = await find({ bound, order: NEWEST_FIRST, limit: size + 1 });
  const page = found.slice(0, size);
  return {
    ids: page.map(({ id }) => id),
    newer: bound ? (cursorOf(page[0]) ?? before ?? null) : null,
    older: found.length > size ? cursorOf(page.at(-1)) : null,
  };
}
