import { isDeepStrictEqual } from "node:util";
import { and, desc, eq, gt, type SQL } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { isAmong } from "@/db/params";
import { type Blog, blogs, type Post, postBodies, posts } from "@/db/schema";
import type { Filterable } from "@/lib/blogs/post-filters";
import { judge, loadSharedRules, type Verdict } from "@/lib/blogs/shared-rules";
import { originalOf, STORED_ORIGINAL } from "./bodies";
import { type ChangedPosts, updateListings } from "./listings";
import { wordsOfStored } from "./post-words";

const BATCH = 200;

export type StoredFilterable = Filterable & Verdict & Pick<Post, "id" | "linkKey" | "teaser">;

/** Stored posts as filters see them: the latest first, or else in the order of their ids. */
export async function loadFilterable(
  tx: Database,
  where: SQL | undefined,
  { limit, latest }: { limit: number; latest?: boolean },
): Promise<StoredFilterable[]> {
  const { id, linkKey, title, teaser, tags, authors, filteredBy, outOfCategoryIds } = posts;
  const rows = await tx
    .select({
      ...{ id, linkKey, title, teaser, tags, authors, filteredBy, outOfCategoryIds },
      body: STORED_ORIGINAL,
    })
    .from(posts)
    .innerJoin(postBodies, eq(postBodies.postId, id))
    .where(where)
    .orderBy(latest ? desc(posts.placedAt) : id)
    .limit(limit);
  return rows.map(({ body, ...post }) => {
    const row = { ...post, html: body.html, original: originalOf(body) };
    let words: string | undefined;
    return {
      ...row,
      // The words take parsing the body, so they are made only for a filter that needs them.
      get words() {
        words ??= wordsOfStored(row);
        return words;
      },
    };
  });
}

/** Judges all of a locked blog's posts by the filters and rules as they are now, so removing one brings its posts back. */
export async function judgeStoredPosts(tx: Database, blog: Blog): Promise<void> {
  const shared = await loadSharedRules(tx, [blog.id]);
  const touched: ChangedPosts = [];
  for (let after = 0; ; ) {
    const batch = await loadFilterable(tx, and(eq(posts.blogId, blog.id), gt(posts.id, after)), { limit: BATCH });
    if (batch.length === 0) return updateListings(tx, touched);
    const changes = new Map<string, { verdict: Verdict; changed: ChangedPosts }>();
    for (const post of batch) {
      const verdict = judge(post, blog, shared);
      if (isDeepStrictEqual(verdict, { filteredBy: post.filteredBy, outOfCategoryIds: post.outOfCategoryIds }))
        continue;
      const key = JSON.stringify(verdict);
      const changed = [...(changes.get(key)?.changed ?? []), { id: post.id, linkKey: post.linkKey }];
      changes.set(key, { verdict, changed });
    }
    for (const { verdict, changed } of changes.values()) {
      await tx.update(posts).set(verdict).where(isAmong(posts.id, changed));
      touched.push(...changed);
    }
    after = batch.at(-1)?.id ?? after;
  }
}

/** Carries a change in the planet's or a category's rules to the stored posts, one blog at a time. */
export async function judgeWaitingBlogs(signal: AbortSignal): Promise<void> {
  for (let found = true; found && !signal.aborted; ) {
    found = await db().transaction(async (tx) => {
      const [blog] = await tx
        .select()
        .from(blogs)
        .where(eq(blogs.awaitsJudging, true))
        .limit(1)
        .for("no key update", { skipLocked: true });
      if (!blog) return false;
      await tx.update(blogs).set({ awaitsJudging: false }).where(eq(blogs.id, blog.id));
      await judgeStoredPosts(tx, blog);
      return true;
    });
  }
}
