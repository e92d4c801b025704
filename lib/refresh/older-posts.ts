import { setTimeout as sleep } from "node:timers/promises";
import { eq, lte, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { currentTime } from "@/db/clock";
import { type Blog, blogs, type OlderPosts } from "@/db/schema";
import { log } from "@/lib/base/log";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import { Refusal } from "@/lib/base/refusal";
import { explainStatus, FEED_TYPES } from "@/lib/net/document";
import { fetchBytes } from "@/lib/net/fetch";
import { planOldPosts, storeOldPosts } from "@/lib/posts/old-posts";
import type { PreparedFeed } from "@/lib/posts/prepare";
import { retryMoment } from "./schedule";
import { readFeedInThread } from "./threads";

const MAX_PAGES = 500;
const PAUSE_SECONDS = 3;
// Longer than a page can take. If its worker is killed, another goes on after this.
const CLAIM = sql`now() + interval '3 minutes'`;

type Page = { feed: PreparedFeed | null } | { problem: Wording; retryAfter?: string };

/** Why this blog's older posts cannot be fetched now, or null. They are never held, so it must be trusted as it is. */
export function obstacleToOlderPosts(blog: Blog): Wording | null {
  if (blog.state !== "active") return phrase("feeds.olderNeedsActive");
  if (blog.flagReason) return phrase("feeds.olderNeedsTrust");
  if (blog.handPickedBy) return phrase("feeds.olderNotHandPicked");
  return blog.lastPostAt ? null : phrase("feeds.olderNeedsPost");
}

async function claimBlog(): Promise<Blog | undefined> {
  const due = db()
    .select({ id: blogs.id })
    .from(blogs)
    .where(lte(blogs.olderPostsDueAt, sql`now()`))
    .orderBy(blogs.olderPostsDueAt)
    .limit(1)
    .for("no key update", { skipLocked: true });
  const [blog] = await db()
    .update(blogs)
    .set({ olderPostsDueAt: CLAIM })
    .where(eq(blogs.id, sql`(${due})`))
    .returning();
  return blog;
}

/** The feed is null past the last page. */
async function fetchPage(address: string, isFirst: boolean, signal: AbortSignal): Promise<Page> {
  try {
    const { status, url, headers, bytes } = await fetchBytes(address, { signal, headers: { accept: FEED_TYPES } });
    if (!isFirst && (status === 404 || status === 410)) return { feed: null };
    if (status < 200 || status > 299) return { problem: explainStatus(status), retryAfter: headers["retry-after"] };
    const read = await readFeedInThread({ bytes, url, contentType: headers["content-type"] });
    return read.ok ? read : { problem: read.message };
  } catch (err) {
    if (signal.aborted) throw err;
    if (err instanceof Refusal) return { problem: err.wording };
    log().error({ err, address }, "older posts not fetched");
    return { problem: phrase("feeds.ownFault") };
  }
}

function storePage(id: number, before: OlderPosts, page: Page, pauseSeconds: number): Promise<void> {
  return db().transaction(async (tx) => {
    const [blog] = await tx.select().from(blogs).where(eq(blogs.id, id)).for("no key update");
    if (!blog || blog.olderPosts?.pages !== before.pages) return;
    const now = await currentTime(tx);
    const save = (olderPosts: OlderPosts, olderPostsDueAt: Date | null = null): Promise<unknown> =>
      tx.update(blogs).set({ olderPosts, olderPostsDueAt }).where(eq(blogs.id, id));
    if ("problem" in page) {
      await save({ ...before, note: page.problem, notBefore: retryMoment(page.retryAfter, now)?.toISOString() });
      return;
    }
    // The first page is the feed itself. What is in it, or newer, is left to the refresh, so that it counts as new.
    const isFirst = before.pages === 0;
    const entries = isFirst ? [] : (page.feed?.entries ?? []);
    const older = entries.filter(({ statedAt }) => !statedAt || statedAt <= (blog.lastPostAt ?? now));
    const plan = await planOldPosts(tx, obstacleToOlderPosts(blog) ? [] : older.map((entry) => ({ blog, entry })), now);
    const [pages, added] = [before.pages + 1, before.added + plan.added.length];
    // A cache that ignores the query sends the same page for ever, so a page with nothing new is the end.
    const next = isFirst || plan.added.length > 0 ? (page.feed?.olderUrl ?? null) : null;
    const note = next && pages >= MAX_PAGES ? phrase("feeds.olderPageLimit", { limit: MAX_PAGES }) : null;
    const nextUrl = note ? null : next;
    await save({ nextUrl, pages, added, note }, nextUrl ? new Date(now.getTime() + pauseSeconds * 1000) : null);
    await storeOldPosts(tx, plan, "older-pages", now);
  });
}

/** Follows the paged feeds of the blogs that asked for it, one request at a time, until none has a page to come soon. */
export async function fetchOlderPosts(signal: AbortSignal, pauseSeconds = PAUSE_SECONDS): Promise<void> {
  const isSoon = lte(blogs.olderPostsDueAt, sql`now() + ${pauseSeconds}::int * interval '1 second'`);
  while (!signal.aborted && (await db().$count(blogs, isSoon)) > 0) {
    const blog = await claimBlog();
    const progress = blog?.olderPosts;
    if (!blog || !progress?.nextUrl) {
      await sleep(500);
      continue;
    }
    const problem = obstacleToOlderPosts(blog);
    const page = problem ? { problem } : await fetchPage(progress.nextUrl, progress.pages === 0, signal);
    await storePage(blog.id, progress, page, pauseSeconds);
  }
}
