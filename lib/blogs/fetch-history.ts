import { desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { fetches } from "@/db/schema";
import type { Actor } from "@/lib/base/permissions";
import { managedBlog } from "./managed-blog";

export type FetchRecord = typeof fetches.$inferSelect;

export async function fetchHistory(actor: Actor | null, blogId: number): Promise<FetchRecord[]> {
  await managedBlog(db(), actor, blogId);
  return db().select().from(fetches).where(eq(fetches.blogId, blogId)).orderBy(desc(fetches.id)).limit(50);
}
