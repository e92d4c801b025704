import { and, gte, lte, or, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { listings } from "@/db/schema";
import { Refusal } from "@/lib/base/refusal";
import { savedBy } from "@/lib/readers/read-and-saved";
import { writtenIn } from "@/lib/rivers/conditions";
import { findPage, IS_SHOWN, inRiver, isCursor } from "@/lib/rivers/paging";
import { notFound } from "../refusals";
import { type Call, numberParam, timeParam } from "./call";
import { feedId, KEPT_UNREAD, LABEL_PREFIX, parseFeedId, READ, READING_LIST, STARRED, withoutUserId } from "./ids";
import { foldersOf } from "./subscriptions";

const DEFAULT_COUNT = 20;
const MAX_IDS = 10_000;

export function streamOf({ params }: Call): string {
  return withoutUserId(params.get("s") || READING_LIST);
}

/** As on the site, only a post of the timeline can be unread. */
export function isUnread({ timeline }: Call): SQL {
  return sql`(${timeline.unread} and ${timeline.filter})`;
}

/** True of the posts that have a state, or lie in a feed or folder. Undefined for a name that means nothing here. */
async function belongsTo(call: Call, stream: string): Promise<SQL | undefined> {
  if (stream === READING_LIST) return call.timeline.filter;
  if (stream === STARRED) return savedBy(call.actor);
  if (stream === READ) return sql`${isUnread(call)} is not true`;
  if (stream === KEPT_UNREAD) return isUnread(call);
  if (stream.startsWith(LABEL_PREFIX)) {
    const filed = [...(await foldersOf(call.timeline))].filter(([, name]) => LABEL_PREFIX + name === stream);
    return writtenIn(filed.map(([blogId]) => blogId)) ?? sql`false`;
  }
  const blogId = parseFeedId(stream);
  return blogId === null ? undefined : writtenIn([blogId]);
}

/** An app holds the timeline and the saved posts, and every stream is a part of those. */
export async function postsOfStream(call: Call): Promise<SQL | undefined> {
  const stream = streamOf(call);
  const part = (await belongsTo(call, stream)) ?? notFound("stream");
  if (stream === READING_LIST || stream === STARRED) return part;
  return and(part, or(savedBy(call.actor), call.timeline.filter));
}

/** `it` requires a state and `xt` excludes one. `ot` and `nt` go by arrival, so that a late post is never missed. */
async function narrowing(call: Call): Promise<SQL | undefined> {
  const states = (name: string): string[] => call.params.getAll(name).filter(Boolean).map(withoutUserId);
  const required = states("it").map(async (state) => (await belongsTo(call, state)) ?? sql`false`);
  const excluded = states("xt").map(async (state) => {
    // Unlike a double negative, this can use the index of arrivals.
    if (state === READ) return isUnread(call);
    const has = await belongsTo(call, state);
    return has && sql`(${has}) is not true`;
  });
  const [since, until] = [timeParam(call.params, "ot"), timeParam(call.params, "nt")];
  return and(
    ...(await Promise.all([...required, ...excluded])),
    since ? gte(listings.arrivedAt, since.start) : undefined,
    until ? lte(listings.arrivedAt, until.end) : undefined,
  );
}

export interface StreamPage {
  ids: number[];
  /** Absent on the last page, since apps go on for as long as there is one. */
  continuation?: string;
}

export async function pageOfStream(call: Call, maxCount: number): Promise<StreamPage> {
  const cursor = call.params.get("c") || undefined;
  // To start again from the top would send an app round for ever.
  if (cursor && !isCursor(cursor)) throw new Refusal("The parameter c is not a continuation that this planet gave.");
  const size = Math.min(numberParam(call.params, "n") ?? DEFAULT_COUNT, maxCount);
  const oldestFirst = call.params.get("r") === "o";
  const river = inRiver(and(await postsOfStream(call), await narrowing(call)));
  const { ids, newer, older } = await findPage(river, {
    size,
    oldestFirst,
    [oldestFirst ? "after" : "before"]: cursor,
  });
  return { ids, continuation: (oldestFirst ? newer : older) ?? undefined };
}

export async function listItemIds(call: Call): Promise<object> {
  const { ids, continuation } = await pageOfStream(call, MAX_IDS);
  return { itemRefs: ids.map((id) => ({ id: String(id) })), continuation };
}

/** Exact, unlike the counts on the site's pages. */
export async function countUnreadItems(call: Call): Promise<object> {
  const [rows, folders] = await Promise.all([
    db()
      .select({
        blogId: listings.blogId,
        count: sql`count(*)`.mapWith(Number),
        newest: sql`max(${listings.arrivedAt})`.mapWith(listings.arrivedAt),
      })
      .from(listings)
      .where(and(IS_SHOWN, isUnread(call)))
      .groupBy(listings.blogId),
    foldersOf(call.timeline),
  ]);
  const totals = new Map([[READING_LIST, { count: 0, newest: 0 }]]);
  for (const { blogId, count, newest } of rows) {
    const folder = folders.get(blogId);
    for (const id of [READING_LIST, feedId(blogId), ...(folder ? [LABEL_PREFIX + folder] : [])]) {
      const total = totals.get(id) ?? { count: 0, newest: 0 };
      totals.set(id, { count: total.count + count, newest: Math.max(total.newest, newest.getTime()) });
    }
  }
  return {
    max: totals.get(READING_LIST)?.count,
    unreadcounts: [...totals].map(([id, { count, newest }]) => ({
      id,
      count,
      newestItemTimestampUsec: String(newest * 1000),
    })),
  };
}
