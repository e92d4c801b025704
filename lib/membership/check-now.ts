import { and, desc, eq, gte } from "drizzle-orm";
import { db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { fetches } from "@/db/schema";
import { spend } from "@/lib/accounts/rate-limit";
import { fromNowValue, lines, phrase, sentences, type Wording } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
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
  if (blog.state !== "active") throw new Refusal(phrase("manage.notBeingChecked"));
  if (blog.retryAfter && blog.retryAfter > start) {
    throw new Refusal(phrase("manage.serverAskedForPause", { when: fromNowValue(blog.retryAfter) }));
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

/** What a check found: a line for each kind of finding, and below it the titles if they are few. */
export function describeCheck(record: FetchRecord | null): Wording {
  if (!record) return phrase("manage.checkIsSlow");
  if (record.outcome !== "read" && record.outcome !== "unchanged")
    return sentences(phrase("manage.checkFailed"), record.message);
  const findings = REPORTED.flatMap((fate) => {
    const titles = record.entries
      .filter((entry) => entry.fate === fate)
      .map(({ title }) => phrase("manage.foundTitle", { title: title ?? phrase("manage.untitled") }));
    if (titles.length === 0) return [];
    return [phrase(`manage.found.${fate}`, { count: titles.length }), ...(titles.length <= NAMED_POSTS ? titles : [])];
  });
  return sentences(phrase("manage.checkDone"), lines(...findings) || phrase("manage.foundNothing"));
}
