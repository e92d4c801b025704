import { setTimeout as sleep } from "node:timers/promises";
import { and, desc, eq, isNotNull, notExists, type SQL, sql } from "drizzle-orm";
import pLimit from "p-limit";
import { db } from "@/db/client";
import { type Blog, blogs, fullTexts, listings, posts } from "@/db/schema";
import { log } from "@/lib/base/log";
import { phrase } from "@/lib/base/messages/wording";
import { nullIfRefused, Refusal } from "@/lib/base/refusal";
import type { OriginalBody } from "@/lib/feeds/types";
import { type Robots, robotsReader } from "@/lib/net/robots";
import { askForRecleaning } from "@/lib/posts/store-posts";
import { fetchArticle, type Summarised } from "./fetch-article";
import { storedOriginals } from "./reclean";
import { cleanBodyInThread } from "./threads";

const BLOGS_AT_ONCE = 4;
const POSTS_IN_A_ROUND = 20;
const SECONDS_IN_A_ROUND = 60;
const UNFINISHED = phrase("feeds.pageUnfinished");

export type ShownSummary = Summarised & { id: number };

/** A blog's newest posts that readers can see, and that have a page. */
export function latestWithPages(blogId: number, limit: number, filter?: SQL): Promise<ShownSummary[]> {
  const sharesPage = sql<boolean>`exists (select from posts other where other.blog_id = ${blogId}
    and other.id <> ${posts.id} and split_part(other.url, '#', 1) = split_part(${posts.url}, '#', 1))`;
  return db()
    .select({ id: posts.id, title: posts.title, teaser: posts.teaser, url: sql<string>`${posts.url}`, sharesPage })
    .from(listings)
    .innerJoin(posts, eq(posts.id, listings.postId))
    .where(and(eq(listings.blogId, blogId), sql`${listings.shown}`, isNotNull(posts.url), filter))
    .orderBy(desc(listings.placedAt), desc(listings.postId))
    .limit(limit);
}

/** The HTML that a post would have with this article. It is refused if that is no gain. */
export async function htmlWithArticle(postId: number, article: OriginalBody): Promise<string> {
  const [stored] = await storedOriginals(eq(posts.id, postId));
  if (!stored) throw new Refusal(phrase("feeds.postIsGone"));
  const summary = await cleanBodyInThread({ ...stored, article: null });
  const { html } = await cleanBodyInThread({ ...stored, article });
  if (html === summary.html) throw new Refusal(phrase("feeds.pageHasNoMore"));
  return html;
}

async function fetchFullText(blog: Blog, post: ShownSummary, robots: Robots, signal: AbortSignal): Promise<void> {
  // The row is written first, so that neither another machine nor a later round fetches the page again.
  const claim = await db().execute(sql`
    insert into full_texts (post_id, problem)
    select ${post.id}::bigint, ${JSON.stringify(UNFINISHED)}::text::jsonb from blogs where id = ${blog.id} and wants_full_text for share
    on conflict do nothing returning post_id`);
  if (claim.length === 0) return;
  const ofPost = eq(fullTexts.postId, post.id);
  try {
    const article = await fetchArticle(blog, post, robots, { signal });
    await htmlWithArticle(post.id, article);
    await db().transaction(async (tx) => {
      await tx.update(fullTexts).set({ article, problem: null }).where(ofPost);
      await askForRecleaning(tx, [post.id]);
    });
  } catch (err) {
    if (signal.aborted) await db().delete(fullTexts).where(ofPost);
    else if (err instanceof Refusal) await db().update(fullTexts).set({ problem: err.wording }).where(ofPost);
    else log().error({ err, post: post.id }, "full text not fetched");
  }
}

async function fetchRound(blog: Blog, signal: AbortSignal): Promise<void> {
  const untried = notExists(
    db().select({ id: fullTexts.postId }).from(fullTexts).where(eq(fullTexts.postId, posts.id)),
  );
  const robots = robotsReader({ signal });
  // One slow site must not keep the next round from the others.
  const end = Date.now() + SECONDS_IN_A_ROUND * 1000;
  for (const post of await latestWithPages(blog.id, POSTS_IN_A_ROUND, untried)) {
    const delay = (await robots.permit(post.url).catch(nullIfRefused)) ?? 0;
    await sleep(Math.min(delay, SECONDS_IN_A_ROUND) * 1000, null, { signal });
    await fetchFullText(blog, post, robots, signal);
    if (Date.now() > end) return;
  }
}

/** Fetches some more articles for each blog that wants its full text, newest first. */
export async function fetchFullTexts(signal: AbortSignal): Promise<void> {
  const wanting = await db()
    .select()
    .from(blogs)
    .where(and(eq(blogs.wantsFullText, true), eq(blogs.state, "active"), sql`${blogs.flagReason} is null`));
  await pLimit(BLOGS_AT_ONCE).map(wanting, (blog) =>
    fetchRound(blog, signal).catch((err: unknown) => {
      if (!signal.aborted) log().error({ err, blog: blog.slug }, "full text not fetched");
    }),
  );
}
