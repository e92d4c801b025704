import { and, desc, eq, inArray, isNotNull, isNull, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { blogs, fullTexts, posts } from "@/db/schema";
import { spend } from "@/lib/accounts/rate-limit";
import { reasonField } from "@/lib/audit/reasons";
import { idField } from "@/lib/base/fields";
import { phrase, type Wording } from "@/lib/base/messages/wording";
import type { Actor } from "@/lib/base/permissions";
import { Refusal } from "@/lib/base/refusal";
import { headlineWording } from "@/lib/base/text/headline";
import { logManagerAction, managedBlog } from "@/lib/blogs/managed-blog";
import { PERSON_WAITS_MS } from "@/lib/net/document";
import { robotsReader } from "@/lib/net/robots";
import { askForRecleaning } from "@/lib/posts/store-posts";
import { queueJob } from "@/lib/queue/jobs";
import { fetchArticle } from "@/lib/refresh/fetch-article";
import { htmlWithArticle, latestWithPages } from "@/lib/refresh/full-text";

const PREVIEWED_POSTS = 2;
const LISTED_FAILURES = 10;

export const fullTextSchema = z.object({
  id: idField,
  change: z.enum(["on", "off", "retry"]),
  reason: reasonField,
});

/** Turning it off brings the summaries back. To retry forgets the failures, so that their pages are fetched again. */
export function changeFullText(
  actor: Actor | null,
  { id, change, reason }: z.output<typeof fullTextSchema>,
): Promise<void> {
  return db().transaction(async (tx) => {
    await logManagerAction(tx, await managedBlog(tx, actor, id), "edit", reason);
    const ofBlog = inArray(fullTexts.postId, tx.select({ id: posts.id }).from(posts).where(eq(posts.blogId, id)));
    if (change === "retry") await tx.delete(fullTexts).where(and(ofBlog, isNull(fullTexts.article)));
    else
      await tx
        .update(blogs)
        .set({ wantsFullText: change === "on" })
        .where(eq(blogs.id, id));
    if (change !== "off") return queueJob(tx, "fetch-full-texts");
    const removed = await tx.delete(fullTexts).where(ofBlog).returning({ id: fullTexts.postId });
    await askForRecleaning(
      tx,
      removed.map((post) => post.id),
    );
  });
}

export interface PostAndProblem {
  id: number;
  headline: Wording;
  problem: Wording | null;
}

export interface FullTextStatus {
  fetched: number;
  failed: number;
  latestFailures: PostAndProblem[];
}

export async function fullTextStatus(actor: Actor | null, id: number): Promise<FullTextStatus> {
  await managedBlog(db(), actor, id);
  const ofBlog = and(eq(posts.id, fullTexts.postId), eq(posts.blogId, id));
  const [counts = { fetched: 0, failed: 0 }] = await db()
    .select({
      fetched: sql<number>`count(${fullTexts.article})::int`,
      failed: sql<number>`count(${fullTexts.problem})::int`,
    })
    .from(fullTexts)
    .innerJoin(posts, ofBlog);
  const failures = await db()
    .select({ id: posts.id, title: posts.title, teaser: posts.teaser, problem: fullTexts.problem })
    .from(fullTexts)
    .innerJoin(posts, ofBlog)
    .where(isNotNull(fullTexts.problem))
    .orderBy(desc(posts.placedAt))
    .limit(LISTED_FAILURES);
  return {
    ...counts,
    latestFailures: failures.map((post) => ({ id: post.id, headline: headlineWording(post), problem: post.problem })),
  };
}

export type FullTextTrial = PostAndProblem & { html: string };

/** The blog's latest posts as they would be with their full text. Stores nothing. */
export async function previewFullText(actor: Actor | null, id: number): Promise<FullTextTrial[]> {
  const managed = await managedBlog(db(), actor, id);
  await spend("feed-check", managed.actor.id);
  const latest = await latestWithPages(id, PREVIEWED_POSTS);
  if (latest.length === 0) throw new Refusal(phrase("manage.noPostWithLink"));
  const options = { timeoutMs: PERSON_WAITS_MS };
  const robots = robotsReader(options);
  return Promise.all(
    latest.map(async (post) => {
      const named = { id: post.id, headline: headlineWording(post) };
      try {
        const article = await fetchArticle(managed.blog, post, robots, options);
        return { ...named, html: await htmlWithArticle(post.id, article), problem: null };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { ...named, html: "", problem: error.wording };
      }
    }),
  );
}
