import { and, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { listings } from "@/db/schema";

/** Where a page starts: just before or just after a cursor, else at the river's top. */
export interface Paging {
  before?: string;
  after?: string;
  size: number;
  /** The top is the oldest post, and the page runs forwards in time. */
  oldestFirst?: boolean;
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
const CURSOR = /^(\d{1,14})-(\d{1,15})$/;
const NEWEST_FIRST = sql`placed_at desc, post_id desc`;
const OLDEST_FIRST = sql`placed_at, post_id`;

export function cursorOf(place: Place | undefined): string | null {
  return place ? `${place.placedAt.getTime()}-${place.id}` : null;
}

export function isCursor(text: string): boolean {
  return CURSOR.test(text);
}

function beyond(cursor: string | undefined, side: "<" | ">"): SQL | undefined {
  const [, time, id] = cursor?.match(CURSOR) ?? [];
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
export async function findPage(find: PostFinder, { before, after, size, oldestFirst }: Paging): Promise<PageOfIds> {
  const older = { bound: beyond(before, "<"), order: NEWEST_FIRST, cursor: before };
  const newer = { bound: beyond(after, ">"), order: OLDEST_FIRST, cursor: after };
  const [down, up] = oldestFirst ? [newer, older] : [older, newer];
  const pageOf = (places: Place[], above: string | null, below: string | null): PageOfIds => ({
    ids: places.map(({ id }) => id),
    newer: oldestFirst ? below : above,
    older: oldestFirst ? above : below,
  });
  if (up.bound) {
    const found = await find({ bound: up.bound, order: up.order, limit: size + 1 });
    // Near the top, the first page is fuller than what lies above the cursor.
    if (found.length <= size) return findPage(find, { size, oldestFirst });
    const page = found.slice(0, size).reverse();
    return pageOf(page, cursorOf(page[0]), cursorOf(page.at(-1)));
  }
  const found = await find({ bound: down.bound, order: down.order, limit: size + 1 });
  const page = found.slice(0, size);
  const above = down.bound ? (cursorOf(page[0]) ?? down.cursor ?? null) : null;
  return pageOf(page, above, found.length > size ? cursorOf(page.at(-1)) : null);
}
