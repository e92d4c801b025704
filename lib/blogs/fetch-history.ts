import { desc, eq, lt, max } from "drizzle-orm";
import { db, only } from "@/db/client";
import { currentTime } from "@/db/clock";
import { fetches } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { DAY } from "@/lib/base/text/dates";
import { managedBlog } from "./managed-blog";

const FETCH_RECORD_DAYS = 30;

export type FetchRecord = typeof fetches.$inferSelect;

export async function fetchHistory(actor: Actor | null, blogId: number): Promise<FetchRecord[]> {
  await managedBlog(db(), actor, blogId);
  return db().select().from(fetches).where(eq(fetches.blogId, blogId)).orderBy(desc(fetches.id)).limit(50);
}

/**
 * The time to count from when deleting old things. A clock that leaps ahead leaves a gap in the fetch records, and until
 * a week of records follows the gap, this is the moment before it.
 */
export async function settledTime(): Promise<Date> {
  const now = await currentTime();
  const weekAgo = new Date(now.getTime() - 7 * DAY);
  const { last } = only(
    await db()
      .select({ last: max(fetches.at) })
      .from(fetches)
      .where(lt(fetches.at, weekAgo)),
  );
  return last && weekAgo.getTime() - last.getTime() > 2 * DAY ? last : now;
}

export async function removeOldFetchRecords(): Promise<void> {
  const cutOff = new Date((await settledTime()).getTime() - FETCH_RECORD_DAYS * DAY);
  await db().delete(fetches).where(lt(fetches.at, cutOff));
}
