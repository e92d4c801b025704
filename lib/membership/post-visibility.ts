import { and, desc, eq, isNotNull, isNull, ne, or, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Blog, listings, type Post, posts } from "@/db/schema";
import { phrase, sentences, type Wording } from "@/lib/base/messages/wording";
import { postPath } from "@/lib/base/paths";
import type { Actor } from "@/lib/base/permissions";
import { headlineWording } from "@/lib/base/text/headline";
import { managedBlog } from "@/lib/blogs/managed-blog";
import { explainCategories, isPlanetsRule, loadSharedRules } from "@/lib/blogs/shared-rules";
import { linkKey } from "@/lib/feeds/links";

export type Visibility = "shown" | "duplicate" | "filtered" | "held" | "hidden" | "withdrawn" | "expired" | "suspended";

/** Whether readers see a post, why not, and what would change that. */
export interface PostVisibility extends Pick<Post, "id" | "url" | "placedAt" | "hiddenBy" | "heldFor"> {
  headline: Wording;
  visibility: Visibility;
  explanation: Wording;
  /** Where it, or the copy that stands in for it, can be read. */
  path: string | null;
}

interface Duplicate {
  id: number;
  blogName: string;
  shown: boolean;
}

function explain(post: Post, blog: Blog, duplicate: Duplicate | null): [Visibility, Wording] {
  if (post.expiredAt) return ["expired", phrase("manage.whyExpired")];
  if (blog.state === "suspended") return ["suspended", phrase("manage.whySuspended")];
  if (post.hiddenBy === "moderator")
    return ["hidden", phrase("manage.whyHiddenByModerator", { reason: post.hiddenReason ?? "" })];
  if (post.hiddenBy) return ["hidden", phrase("manage.whyHiddenByOwner")];
  if (post.withdrawnAt) return ["withdrawn", phrase("manage.whyWithdrawn")];
  if (post.filteredBy && isPlanetsRule(post.filteredBy))
    return ["filtered", phrase("manage.whyPlanetsRule", { rule: post.filteredBy })];
  if (post.filteredBy) return ["filtered", phrase("manage.whyFiltered", { filter: post.filteredBy })];
  if (post.heldFor === "takeover") return ["held", phrase("manage.whyTakeover")];
  if (post.heldFor === "picking") return ["held", phrase("manage.whyPicking")];
  if (post.heldFor) return ["held", phrase("manage.whyFlood")];
  if (duplicate?.shown) return ["duplicate", phrase("manage.whyDuplicate", { name: duplicate.blogName })];
  if (duplicate) return ["duplicate", phrase("manage.whyDuplicateTakenDown", { name: duplicate.blogName })];
  return ["shown", phrase("manage.isShown")];
}

async function loadVisibilities(
  blog: Blog,
  where: SQL | undefined,
  limit: number,
  offset = 0,
): Promise<PostVisibility[]> {
  const duplicate = sql<Duplicate | null>`(
    select json_build_object('id', lead.post_id, 'blogName', blogs.name, 'shown', lead.shown)
    from listings lead join blogs on blogs.id = lead.blog_id where lead.post_id = ${listings.duplicateOf})`;
  const rows = await db()
    .select({ post: posts, duplicate })
    .from(posts)
    .leftJoin(listings, eq(listings.postId, posts.id))
    .where(and(eq(posts.blogId, blog.id), where))
    .orderBy(desc(posts.placedAt), desc(posts.id))
    .limit(limit)
    .offset(offset);
  const shared = rows.some(({ post }) => post.outOfCategoryIds) ? await loadSharedRules(db(), [blog.id]) : [];
  return rows.map(({ post, duplicate }) => {
    const [visibility, explanation] = explain(post, blog, duplicate);
    const readable = visibility === "shown" ? post : visibility === "duplicate" && duplicate?.shown ? duplicate : null;
    const { id, url, placedAt, hiddenBy, heldFor } = post;
    return {
      id,
      url,
      placedAt,
      hiddenBy,
      heldFor,
      headline: headlineWording(post),
      visibility,
      explanation: visibility === "shown" ? sentences(explanation, explainCategories(post, shared)) : explanation,
      path: readable && postPath(readable),
    };
  });
}

const PAGE_SIZE = 20;

export async function listPosts(
  actor: Actor | null,
  blogId: number,
  page: number,
): Promise<{ posts: PostVisibility[]; more: boolean }> {
  const { blog } = await managedBlog(db(), actor, blogId);
  const found = await loadVisibilities(blog, isNull(posts.expiredAt), PAGE_SIZE + 1, (page - 1) * PAGE_SIZE);
  return { posts: found.slice(0, PAGE_SIZE), more: found.length > PAGE_SIZE };
}

export async function listHeldPosts(actor: Actor | null, blogId: number): Promise<PostVisibility[]> {
  const { blog } = await managedBlog(db(), actor, blogId);
  return loadVisibilities(
    blog,
    and(isNotNull(posts.heldFor), or(ne(posts.heldFor, "picking"), isNull(posts.filteredBy))),
    5000,
  );
}

/** The caller has checked that the blog may be shown to the person asking. */
export async function visibilityOfLink(blog: Blog, url: string): Promise<PostVisibility | undefined> {
  const key = linkKey(url);
  // A link copied from the browser may have a fragment that the feed's lacks.
  const matching = sql`(${posts.linkKey} in (${key}, ${key.replace(/#.*/, "")}) or ${posts.guid} = ${url})`;
  return (await loadVisibilities(blog, matching, 1))[0];
}
