import { and, desc, eq, gte } from "drizzle-orm";
import { db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { fetches } from "@/db/schema";
import { spend } from "@/lib/accounts/rate-limit";
import { inEnglish } from "@/lib/base/messages/translator";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { counted } from "@/lib/base/text/count";
import { fromNow } from "@/lib/base/text/dates";
import type { FetchRecord } from "@/lib/blogs/fetch-history";
import { managedBlog } from "@/lib/blogs/managed-blog";
import { requestCheck } from "@/lib/blogs/members";
import { refreshBlogs } from "@/lib/refresh/refresh-blogs";

const WAIT_MS = 25_000;
const NAMED_POSTS = 3;
const REPORTED = ["new", "updated", "held", "filtered", "skipped"] as const;

/** Checks the feed and gives the record of that. Gives null if it takes too long, and a worker then finishes it. */
export async function checkNow(actor: Actor | null, id: number): Promise<FetchRecord | null> {
  const { blog } = await managedBlog(db(), actor, id);
  const start = await currentTime();
  if (blog.state !== "active") throw new Refusal("This blog is not being checked. Resume it first.");
  if (blog.retryAfter && blog.retryAfter > start) {
    throw new Refusal(`The blog’s server asked for a pause, which ends ${fromNow(blog.retryAfter)}. Try again then.`);
  }
  await spend("check-now", id);
  await db().transaction((tx) => requestCheck(tx, id));
  await refreshBlogs({ which: "requested", blogId: id, signal: AbortSignal.timeout(WAIT_MS) });
  const [record] = await db()
    .select()
    .from(fetches)
    .where(and(eq(fetches.blogId, id), gte(fetches.at, start)))
    .orderBy(desc(fetches.id))
    .limit(1);
  return record ?? null;
}

function findingsOf(count: number): Record<(typeof REPORTED)[number], string> {
  return {
    new: `It found ${counted(count, "new post")}.`,
    updated: `It found ${counted(count, "updated post")}.`,
    held: `It found ${counted(count, "held post")}.`,
    filtered: `Filters kept out ${counted(count, "post")}.`,
    skipped: `It could not read ${counted(count, "post")}.`,
  };
}

/** What a check found: a line for each kind of finding, and below it the titles if they are few. */
export function describeCheck(record: FetchRecord | null): string {
  if (!record) return "The blog’s server is slow to answer. The check goes on, and will show under Fetch history.";
  if (record.outcome !== "read" && record.outcome !== "unchanged")
    return `The check failed. ${inEnglish(record.message ?? "")}`;
  const lines = REPORTED.flatMap((fate) => {
    const titles = record.entries.filter((entry) => entry.fate === fate).map(({ title }) => `• ${title ?? "Untitled"}`);
    if (titles.length === 0) return [];
    return [findingsOf(titles.length)[fate], ...(titles.length <= NAMED_POSTS ? titles : [])];
  });
  return `The check is done. ${lines.join("\n") || "It found nothing new."}`;
}
