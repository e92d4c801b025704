import { eq, gt, lte, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { listings, type Reader, readers } from "@/db/schema";
import { MINUTE } from "@/lib/base/text/dates";
import { findPage, type Paging, type PostFinder } from "@/lib/rivers/paging";

const AWAY = 30 * MINUTE;

/** The river on the page, narrowed by one more condition. */
type Narrowed = (only: SQL) => PostFinder;

async function firstPost(find: PostFinder, oldestFirst?: boolean): Promise<number | undefined> {
  return (await findPage(find, { size: 1, oldestFirst })).ids[0];
}

/**
 * Notes that the reader is here, and gives the latest arrival of their last visit. A visit begins after half an hour
 * away, or when they come back to the top of a river that has gained posts. Turning pages never begins one.
 */
async function noteVisit(reader: Reader, river: Narrowed, paging: Paging, latest: number): Promise<number | null> {
  const { visitThrough, visitedAt, userId } = reader;
  const away = Date.now() - (visitedAt?.getTime() ?? 0);
  const begins =
    !(paging.before || paging.after) &&
    (away > AWAY ||
      visitThrough === null ||
      (latest > visitThrough && (await firstPost(river(gt(listings.arrival, visitThrough)))) !== undefined));
  if (begins || away > MINUTE) {
    await db()
      .update(readers)
      .set({ visitedAt: new Date(), ...(begins && { lastVisitThrough: visitThrough, visitThrough: latest }) })
      .where(eq(readers.userId, userId));
  }
  return begins ? visitThrough : reader.lastVisitThrough;
}

/** Notes a visit, and gives the post that its line stands above: the first one on the far side of the last visit's end. */
export async function placeVisitLine(
  reader: Reader,
  river: Narrowed,
  paging: Paging,
  latestArrival: number,
): Promise<number | undefined> {
  const through = await noteVisit(reader, river, paging, latestArrival);
  if (through === null || through >= latestArrival) return undefined;
  return firstPost(river((paging.oldestFirst ? gt : lte)(listings.arrival, through)), paging.oldestFirst);
}
