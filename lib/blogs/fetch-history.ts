import { desc, eq, lt, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { fetches } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { managedBlog } from "./managed-blog";

const FETCH_RECORD_DAYS = 30;

export type FetchRecord = typeof fetches.$inferSelect;

export async function fetchHistory(actor: Actor | null, blogId: number): Promise<FetchRecord[]> {
  await managedBlog(db(), actor, blogId);
  return db().select().from(fetches).where(eq(fetches.blogId, blogId)).orderBy(desc(fetches.id)).limit(50);
}

export async function removeOldFetchRecords(): Promise<void> {
  await db()
    .delete(fetches)
    .where(lt(fetches.at, sql`now() - make_interval(days => ${FETCH_RECORD_DAYS})`));
}
